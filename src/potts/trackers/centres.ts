import { AXES, siteCentre, wrap, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { plus } from '../vectors.js';
import type { Tally, Tracked } from './tally.js';

/** Every site's coordinates are whole multiples of these. */
const UNITS = { square: { x: 1, y: 1, z: 1 }, hexagonal: { x: 1 / 2, y: Math.sqrt(3) / 6, z: Math.sqrt(6) / 3 } };
const UNITS_PER_SITE = { square: { x: 1, y: 1, z: 1 }, hexagonal: { x: 2, y: 3, z: 1 } };

/** Centres of mass. On a periodic axis each site counts at its image nearest the centre. */
export class Centres {
  /** Whether any cell's sums are being kept up. */
  keepsAny = false;
  private readonly unit: Point;
  /** The length of each periodic axis in units, and 0 for the others. */
  private readonly period: Point;

  constructor(
    private readonly grid: Grid,
    private readonly sitesOf: (cell: Tracked) => Int32Array,
  ) {
    const { latticeType, periodic, dim } = grid;
    const [x, y, z] = AXES.map((axis) => (periodic[axis] ? dim[axis] * UNITS_PER_SITE[latticeType][axis] : 0));
    this.unit = UNITS[latticeType];
    this.period = { x, y, z };
  }

  /** The centre in space, within the lattice. That of a cell with no sites is the origin. */
  of(cell: Tracked): Point {
    const { tally } = cell;
    if (tally.sumsAreStale) this.recount(cell);
    const { unit } = this;
    const volume = tally.volume || 1;
    return { x: (tally.sumX / volume) * unit.x, y: (tally.sumY / volume) * unit.y, z: (tally.sumZ / volume) * unit.z };
  }

  /** The centre as it was before the cell last gained or lost a site. */
  before(cell: Tracked): Point {
    const { lastChange } = cell.tally;
    if (lastChange === 0 || cell.volume === 0) return this.of(cell);
    const { unit, period } = this;
    const { x, y, z } = plus(this.of(cell), this.shift(cell, Math.abs(lastChange), lastChange > 0 ? -1 : 1));
    return { x: folded(x, period.x * unit.x), y: folded(y, period.y * unit.y), z: folded(z, period.z * unit.z) };
  }

  /** Where a site lies in space. */
  place(site: number): Point {
    const { x, y, z } = this.grid.position(site);
    return siteCentre(this.grid.latticeType, x, y, z);
  }

  /** The shortest vector between two places, which may cross a periodic edge. */
  between(from: Point, to: Point): Point {
    const { unit, period } = this;
    return {
      x: shortest(to.x - from.x, period.x * unit.x),
      y: shortest(to.y - from.y, period.y * unit.y),
      z: shortest(to.z - from.z, period.z * unit.z),
    };
  }

  /** How far the centre would move if the cell gained (+1) or lost (-1) a site; nowhere, if that is its last. */
  shift(cell: Tracked, site: number, change: 1 | -1): Point {
    const volume = cell.volume + change;
    const share = volume && change / volume;
    const { x, y, z } = this.between(this.of(cell), this.place(site));
    return { x: x * share, y: y * share, z: z * share };
  }

  /** The site at the cell's centre, whoever owns it. `round` takes an array coordinate to a whole number. */
  siteOf(cell: Tracked, round: (coordinate: number) => number = Math.round): number {
    const { dim, periodic, latticeType } = this.grid;
    const centre = this.of(cell);
    const index = (axis: keyof Point, start: Point): number => {
      const spacing = this.unit[axis] * UNITS_PER_SITE[latticeType][axis];
      // The allowance keeps a centre that lies on a hexagonal row from being truncated to the row before.
      const rounded = round((centre[axis] - start[axis]) / spacing + 1e-9);
      return periodic[axis] ? wrap(rounded, dim[axis]) : Math.max(0, Math.min(dim[axis] - 1, rounded));
    };
    const z = index('z', siteCentre(latticeType, 0, 0, 0));
    const y = index('y', siteCentre(latticeType, 0, 0, z));
    return this.grid.site(index('x', siteCentre(latticeType, 0, y, z)), y, z);
  }

  /** Follows a site that changes hands, before the volumes do. */
  transfer(site: number, loser: Tracked | null, gainer: Tracked | null): void {
    if (loser !== null && !loser.tally.sumsAreStale) this.count(loser.tally, loser.volume, site, -1);
    if (gainer !== null && !gainer.tally.sumsAreStale) this.count(gainer.tally, gainer.volume, site, 1);
  }

  private count(tally: Tally, volume: number, site: number, change: number): void {
    const { unit, period } = this;
    const place = this.place(site);
    tally.sumX = addToSum(tally, tally.sumX, volume, Math.round(place.x / unit.x), change, period.x);
    tally.sumY = addToSum(tally, tally.sumY, volume, Math.round(place.y / unit.y), change, period.y);
    tally.sumZ = addToSum(tally, tally.sumZ, volume, Math.round(place.z / unit.z), change, period.z);
    tally.sumsAreStale = tally.spread;
  }

  private recount(cell: Tracked): void {
    const { tally } = cell;
    tally.sumX = tally.sumY = tally.sumZ = 0;
    tally.spread = false;
    this.sitesOf(cell).forEach((site, counted) => this.count(tally, counted, site, 1));
    tally.sumsAreStale = false;
    this.keepsAny = true;
  }
}

function shortest(difference: number, period: number): number {
  return period === 0 ? difference : difference - period * Math.round(difference / period);
}

function folded(coordinate: number, period: number): number {
  // The allowance keeps rounding from taking a centre at 0 round to the far edge.
  return period === 0 ? coordinate : coordinate - period * Math.floor(coordinate / period + 1e-12);
}

/** One axis's sum with a coordinate added or taken away, folded so that the mean stays on the lattice. */
function addToSum(tally: Tally, sum: number, volume: number, at: number, change: number, period: number): number {
  if (volume + change === 0) return 0;
  if (period === 0 || volume === 0) return sum + change * at;
  const image = at - period * Math.round((at - sum / volume) / period);
  // So far out, a site may be taken away at another image than it was added at.
  if (Math.abs(image - sum / volume) > period / 4) tally.spread = true;
  const span = period * (volume + change);
  const total = sum + change * image;
  return total - span * Math.floor(total / span);
}
