import { type Axis } from '../../lattice/geometry.js';
import type { Move, Side } from '../move.js';
import {
  add,
  choose,
  div,
  max,
  mul,
  multiple,
  sub,
  times,
  when,
  type GrowingTable,
  type Table,
  type Value,
  type Vector,
} from '../staged/index.js';
import type { Tissue } from '../tissue.js';
import type { Neighbours, Shell } from './neighbours.js';
import type { Tables } from './tables.js';

// A record is one cache line, so threads that move different cells share none. It starts with four whole numbers.
const [VOLUME, LAST_CHANGE, FACES, SPREAD] = [0, 1, 2, 3];
const SUM = { x: 2, y: 3, z: 4 };
const CENTRE = { x: 5, y: 6, z: 7 };
const WIDTH = 8;

const TRACKERS = { centres: 0, surfaces: 1 };
type Tracker = keyof typeof TRACKERS;

/** The kernel's copy of each cell's `Tally`, by slot. Medium's is all zeros. */
export class CellRecords {
  private readonly reals: GrowingTable<Float64Array>;
  private readonly counts: Table<Int32Array>;
  private readonly needed = new Set<Tracker>();
  /** Whether each tracker is kept up. A script may start one at any time, which needs no new kernel. */
  private readonly switches: Table<Int32Array>;
  private faces: Shell | undefined;

  constructor(
    private readonly tissue: Tissue,
    tables: Tables,
    private readonly neighbours: Neighbours,
  ) {
    this.reals = tables.growing(Float64Array, WIDTH);
    this.counts = this.reals.viewedAs(Int32Array);
    this.switches = tables.of(new Int32Array(Object.keys(TRACKERS).length));
  }

  /** An energy calls this when it is created, if it will read centres or surfaces. */
  need(tracker: Tracker): void {
    this.needed.add(tracker);
  }

  /** The neighbours that count towards a surface, which are settled only once all energies are set up. */
  get surfaceShell(): Shell {
    return (this.faces ??= this.neighbours.within(this.tissue.surfaceRange));
  }

  volumeOf(slot: Value): Value {
    return this.counts.at(slot, VOLUME);
  }

  facesOf(slot: Value): Value {
    return this.counts.at(slot, FACES);
  }

  /** How one side's number of faces changes. */
  facesGained({ slot, step }: Side, site: Value): Value {
    const shell = this.surfaceShell;
    return multiple(sub(shell.count(site), multiple(shell.countOwnedBy(slot, site), 2)), step);
  }

  /** The sum of a cell's coordinates, in the units of `Space`. */
  sumOf(slot: Value, axis: Axis): Value {
    return this.reals.at(slot, SUM[axis]);
  }

  centreOf(slot: Value): Vector {
    const { axes } = this.tissue.space;
    const along = (axis: Axis): Value => (axes.includes(axis) ? this.reals.at(slot, CENTRE[axis]) : 0);
    return { x: along('x'), y: along('y'), z: along('z') };
  }

  /** The vector from a cell's centre to a site. */
  arm(slot: Value, site: Value): Vector {
    const { space } = this.tissue;
    return space.between(this.centreOf(slot), space.place(site));
  }

  /** How far one side's centre moves; nowhere, if it loses its last site. */
  shift({ slot, step }: Side, site: Value): Vector {
    const volume = add(this.volumeOf(slot), step);
    return times(this.arm(slot, site), choose(volume, div(step, volume), 0));
  }

  /** What the trackers do, in the kernel. It must come before the target changes hands. */
  follow({ target, gainer, loser }: Move): void {
    for (const cell of [gainer, loser]) {
      const { slot, step } = cell;
      when(slot, () => {
        when(this.keeps('surfaces'), () =>
          this.counts.set(slot, FACES, add(this.facesOf(slot), this.facesGained(cell, target))),
        );
        when(this.keeps('centres'), () => this.followCentre(cell, target));
        this.counts.set(slot, VOLUME, add(this.volumeOf(slot), step));
        this.counts.set(slot, LAST_CHANGE, multiple(target, step));
      });
    }
  }

  load(): void {
    const { tissue, needed } = this;
    const {
      cells,
      centres,
      space: { unit },
    } = tissue;
    if (needed.has('centres')) for (const cell of cells) centres.refresh(cell);
    if (needed.has('surfaces')) tissue.trackSurfaces();
    this.switches.values[TRACKERS.centres] = Number(centres.keepsAny);
    this.switches.values[TRACKERS.surfaces] = Number(tissue.tracksSurfaces);
    const reals = this.reals.reserve(tissue.slots.length);
    const counts = this.counts.values;
    for (const { slot, tally } of cells) {
      const { volume, sumX, sumY, sumZ } = tally;
      const row = slot * WIDTH;
      counts[2 * row + VOLUME] = volume;
      counts[2 * row + LAST_CHANGE] = 0;
      counts[2 * row + FACES] = tally.faces;
      if (!centres.keepsAny) continue;
      counts[2 * row + SPREAD] = Number(tally.spread);
      reals[row + SUM.x] = sumX;
      reals[row + SUM.y] = sumY;
      reals[row + SUM.z] = sumZ;
      reals[row + CENTRE.x] = (sumX / (volume || 1)) * unit.x;
      reals[row + CENTRE.y] = (sumY / (volume || 1)) * unit.y;
      reals[row + CENTRE.z] = (sumZ / (volume || 1)) * unit.z;
    }
  }

  /** The reverse of `load`, for the cells that have changed. Those with no sites left are removed. */
  store(): void {
    const [reals, counts, switches] = [this.reals.values, this.counts.values, this.switches.values];
    for (const cell of this.tissue.cells) {
      const { slot, tally } = cell;
      const row = slot * WIDTH;
      if (counts[2 * row + LAST_CHANGE] === 0) continue;
      tally.volume = counts[2 * row + VOLUME];
      tally.lastChange = counts[2 * row + LAST_CHANGE];
      tally.secondSums = null;
      this.tissue.revision++;
      if (switches[TRACKERS.surfaces]) tally.faces = counts[2 * row + FACES];
      if (!tally.sumsAreStale) {
        tally.sumX = reals[row + SUM.x];
        tally.sumY = reals[row + SUM.y];
        tally.sumZ = reals[row + SUM.z];
        tally.sumsAreStale = tally.spread = counts[2 * row + SPREAD] !== 0;
      }
      if (tally.volume === 0) this.tissue.delete(cell);
    }
  }

  private keeps(tracker: Tracker): Value {
    return this.needed.has(tracker) ? 1 : this.switches.at(TRACKERS[tracker]);
  }

  private followCentre({ slot, step }: Side, site: Value): void {
    const { space } = this.tissue;
    const at = space.coordinates(site);
    const volume = this.volumeOf(slot);
    for (const axis of space.axes) {
      const before = this.sumOf(slot, axis);
      const image = space.image(axis, at[axis], before, volume);
      const total = space.folded(axis, add(before, mul(step, image)), add(volume, step));
      when(space.isFar(axis, image, before, volume), () => this.counts.set(slot, SPREAD, 1));
      this.reals.set(slot, SUM[axis], total);
      this.reals.set(slot, CENTRE[axis], mul(div(total, max(add(volume, step), 1)), space.unit[axis]));
    }
  }
}
