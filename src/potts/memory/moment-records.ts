import type { Axis } from '../../lattice/geometry.js';
import type { Cell } from '../cell.js';
import { NO_MOMENTS, type Moments } from '../moments.js';
import type { Move, Side } from '../move.js';
import { add, choose, div, mul, sub, when, type GrowingTable, type Value } from '../staged/index.js';
import type { Tissue } from '../tissue.js';
import { nearestImage } from '../trackers/space.js';
import type { CellRecords } from './cell-records.js';
import type { Tables } from './tables.js';

/** One cache line, as a cell's record is. */
const WIDTH = 8;

/**
 * The cells' second moments. What is kept is V Σ d dᵀ in the units of `Space`, which is whole, so rounding never builds
 * up and there is nothing to save.
 */
export class MomentRecords {
  private readonly sums: GrowingTable<Float64Array>;
  /** The entries that can differ from 0. */
  private readonly pairs: readonly (readonly [Axis, Axis])[];

  constructor(
    private readonly tissue: Tissue,
    tables: Tables,
    private readonly records: CellRecords,
  ) {
    const { axes } = tissue.space;
    this.pairs = axes.flatMap((row, i) => axes.slice(i).map((column) => [row, column] as const));
    this.sums = tables.growing(Float64Array, WIDTH);
    records.need('centres');
  }

  of(slot: Value): Moments<Value> {
    return this.momentsFrom(this.sumsOf(slot), this.records.volumeOf(slot));
  }

  /** What one side's will be after the copy. */
  after(cell: Side, site: Value): Moments<Value> {
    return this.momentsFrom(this.sumsAfter(cell, site), add(this.records.volumeOf(cell.slot), cell.step));
  }

  /** It must come before the cells' records follow the copy. */
  follow({ target, gainer, loser }: Move): void {
    for (const cell of [gainer, loser]) {
      when(cell.slot, () => this.sumsAfter(cell, target).forEach((value, i) => this.sums.set(cell.slot, i, value)));
    }
  }

  /** It must come after the cells' records are loaded. */
  load(): void {
    const sums = this.sums.reserve(this.tissue.slots.length);
    for (const cell of this.tissue.cells) {
      const own = (cell.tally.secondSums ??= this.recount(cell));
      for (let i = 0; i < own.length; i++) sums[cell.slot * WIDTH + i] = own[i];
    }
  }

  /** It must come after they are stored. */
  store(): void {
    const sums = this.sums.values;
    for (const { slot, tally } of this.tissue.cells) {
      if (tally.sumsAreStale || tally.secondSums) continue;
      const own: number[] = (tally.secondSums = []);
      for (let i = 0; i < this.pairs.length; i++) own.push(sums[slot * WIDTH + i]);
    }
  }

  private sumsOf(slot: Value): Value[] {
    return this.pairs.map((_, i) => this.sums.at(slot, i));
  }

  private sumsAfter({ slot, step }: Side, site: Value): Value[] {
    const volume = this.records.volumeOf(slot);
    const products = this.products(slot, site);
    return this.sumsOf(slot).map((own, i) => div(add(mul(add(volume, step), own), mul(step, products[i])), volume));
  }

  /** V² d dᵀ for one site. */
  private products(slot: Value, site: Value): Value[] {
    const {
      records,
      tissue: { space },
    } = this;
    const [at, volume] = [space.coordinates(site), records.volumeOf(slot)];
    const arm: Record<Axis, Value> = { x: 0, y: 0, z: 0 };
    for (const axis of space.axes) {
      const total = records.sumOf(slot, axis);
      arm[axis] = sub(mul(volume, space.image(axis, at[axis], total, volume)), total);
    }
    return this.pairs.map(([row, column]) => mul(arm[row], arm[column]));
  }

  private momentsFrom(sums: readonly Value[], volume: Value): Moments<Value> {
    const { unit } = this.tissue.space;
    const share = choose(volume, div(1, volume), 0);
    const moments: Record<string, Value> = { ...NO_MOMENTS };
    this.pairs.forEach(
      ([row, column], i) => (moments[row + column] = mul(mul(sums[i], unit[row] * unit[column]), share)),
    );
    return moments as Moments<Value>;
  }

  /** The sum of `products` over a cell's sites. Staged arithmetic would take ten times as long. */
  private recount(cell: Cell): number[] {
    const { space } = this.tissue;
    const { slot, volume } = cell;
    const sites = this.tissue.sitesOf(cell);
    const arms = new Map(
      space.axes.map((axis) => {
        const total = this.records.sumOf(slot, axis) as number;
        return [axis, armsOf(space.coordinatesAlong(axis, sites), total, space.period[axis])];
      }),
    );
    return this.pairs.map(([row, column]) => sumOfProducts(arms.get(row)!, arms.get(column)!) / (volume || 1));
  }
}

/** V d for each of V coordinates, at its image nearest their mean. */
function armsOf(coordinates: Int32Array, total: number, period: number): Float64Array {
  const volume = coordinates.length;
  const arms = new Float64Array(volume);
  for (let i = 0; i < volume; i++) arms[i] = volume * nearestImage(coordinates[i], total / volume, period) - total;
  return arms;
}

function sumOfProducts(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}
