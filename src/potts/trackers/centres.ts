import { type Axis, type Point } from '../../lattice/geometry.js';
import { round } from '../staged/index.js';
import { plus } from '../vectors.js';
import { nearestImage, type Space } from './space.js';
import type { Tally, Tracked } from './tally.js';

/** Centres of mass. On a periodic axis each site counts at its image nearest the centre. */
export class Centres {
  /** Whether any cell's sums are being kept up. */
  keepsAny = false;

  constructor(
    private readonly space: Space,
    private readonly sitesOf: (cell: Tracked) => Int32Array,
  ) {}

  /** The centre in space, within the lattice. That of a cell with no sites is the origin. */
  of(cell: Tracked): Point {
    return { x: this.along('x', cell), y: this.along('y', cell), z: this.along('z', cell) };
  }

  /** One coordinate of the centre. Scripts read it for every cell, so it makes no object. */
  along(axis: Axis, cell: Tracked): number {
    const { tally } = cell;
    this.refresh(cell);
    const sum = axis === 'x' ? tally.sumX : axis === 'y' ? tally.sumY : tally.sumZ;
    return (sum / (tally.volume || 1)) * this.space.unit[axis];
  }

  /** The centre as it was before the cell last gained or lost a site. */
  before(cell: Tracked): Point {
    const { lastChange } = cell.tally;
    if (lastChange === 0 || cell.volume === 0) return this.of(cell);
    const { unit, period } = this.space;
    const { x, y, z } = plus(this.of(cell), this.shift(cell, Math.abs(lastChange), lastChange > 0 ? -1 : 1));
    return { x: folded(x, period.x * unit.x), y: folded(y, period.y * unit.y), z: folded(z, period.z * unit.z) };
  }

  /** Where a site lies in space. */
  place(site: number): Point {
    return this.space.place(site) as Point;
  }

  /** The shortest vector between two places, which may cross a periodic edge. */
  between(from: Point, to: Point): Point {
    return this.space.between(from, to) as Point;
  }

  /** How far the centre would move if the cell gained (+1) or lost (-1) a site; nowhere, if that is its last. */
  shift(cell: Tracked, site: number, change: 1 | -1): Point {
    const volume = cell.volume + change;
    const share = volume && change / volume;
    const { x, y, z } = this.between(this.of(cell), this.place(site));
    return { x: x * share, y: y * share, z: z * share };
  }

  /** The site nearest the cell's centre, whoever owns it. */
  siteOf(cell: Tracked): number {
    return this.space.siteAt(this.of(cell), round) as number;
  }

  /** Makes a cell's sums right, and keeps them up from then on. */
  refresh(cell: Tracked): void {
    if (cell.tally.sumsAreStale) this.recount(cell);
  }

  /** Follows a site that changes hands, before the volumes do. */
  transfer(site: number, loser: Tracked | null, gainer: Tracked | null): void {
    if (loser !== null && !loser.tally.sumsAreStale) this.count(loser.tally, loser.volume, site, -1);
    if (gainer !== null && !gainer.tally.sumsAreStale) this.count(gainer.tally, gainer.volume, site, 1);
  }

  private count(tally: Tally, volume: number, site: number, change: number): void {
    const { x, y, z } = this.space.coordinates(site) as Point;
    tally.sumX = this.added(tally, 'x', tally.sumX, volume, x, change);
    tally.sumY = this.added(tally, 'y', tally.sumY, volume, y, change);
    tally.sumZ = this.added(tally, 'z', tally.sumZ, volume, z, change);
    tally.sumsAreStale = tally.spread;
  }

  /** One axis's sum with a coordinate added or taken away. */
  private added(tally: Tally, axis: Axis, sum: number, volume: number, at: number, change: number): number {
    const { space } = this;
    const image = space.image(axis, at, sum, volume) as number;
    if (space.isFar(axis, image, sum, volume)) tally.spread = true;
    return space.folded(axis, sum + change * image, volume + change) as number;
  }

  private recount(cell: Tracked): void {
    const { tally } = cell;
    const sites = this.sitesOf(cell);
    tally.spread = false;
    tally.sumX = this.sumAlong('x', sites, tally);
    tally.sumY = this.sumAlong('y', sites, tally);
    tally.sumZ = this.sumAlong('z', sites, tally);
    tally.sumsAreStale = false;
    this.keepsAny = true;
  }

  /** What `added` gives for one site after another. Staged arithmetic would take ten times as long over a tissue. */
  private sumAlong(axis: Axis, sites: Int32Array, tally: Tally): number {
    const { space } = this;
    if (!space.axes.includes(axis)) return 0;
    const coordinates = space.coordinatesAlong(axis, sites);
    const period = space.period[axis];
    let sum = 0;
    for (let count = 0; count < sites.length; count++) {
      const image = count > 0 ? nearestImage(coordinates[count], sum / count, period) : coordinates[0];
      if (period !== 0 && Math.abs(image * count - sum) > (period / 4) * count) tally.spread = true;
      const span = period * (count + 1);
      sum += image;
      if (period !== 0 && (sum < 0 || sum >= span)) sum = space.folded(axis, sum, count + 1) as number;
    }
    return sum;
  }
}

function folded(coordinate: number, period: number): number {
  // The allowance keeps rounding from taking a centre at 0 round to the far edge.
  return period === 0 ? coordinate : coordinate - period * Math.floor(coordinate / period + 1e-12);
}
