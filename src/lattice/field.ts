import type { Arena } from './arena.js';
import type { Point } from './geometry.js';
import type { Grid } from './grid.js';
import {
  FLOAT_ARRAYS,
  NEGLIGIBLE,
  precisionOf,
  ROUNDING_TOLERANCE,
  type FloatArray,
  type Precision,
  type RoundingRecord,
} from './precision.js';
import { SiteIndexed } from './site-indexed.js';

/** One number at each site of a lattice. */
export class Field extends SiteIndexed<number> {
  /** Its name in the model, or the one that a script gave it. */
  readonly name: string;
  /** @internal */
  readonly grid: Grid;
  /**
   * The values in the grid's layout. A solver may swap the array for its own, so do not keep it across a call.
   * @internal
   */
  values: FloatArray;
  /**
   * The precision that the model asks for, if it does.
   * @internal
   */
  asked?: Precision;
  /**
   * Whether it may turn double of itself.
   * @internal
   */
  mayWiden = true;
  /** @internal */
  rounding: RoundingRecord = {
    edited: true,
    step: 0,
    size: 0,
    contrast: 0,
    greatestIncrement: 0,
    wait: 0,
    lastWait: 0,
    termError: 0,
    reactsInSingle: false,
  };
  readonly #arena: Arena;

  /** @internal */
  constructor(name: string, grid: Grid, arena: Arena, precision: Precision = 'single') {
    super();
    this.name = name;
    this.grid = grid;
    this.#arena = arena;
    this.values = arena.allocate(FLOAT_ARRAYS[precision], grid.length);
  }

  /** The number of sites along each axis. */
  get dim(): Point {
    return this.grid.dim;
  }

  /** The precision that its values have now. */
  get precision(): Precision {
    return precisionOf(this.values);
  }

  /** The value at a site. Fractional indices are rounded, and a site off the lattice is an error. */
  get(x: number, y: number, z = 0): number {
    return this.values[this.grid.checkedSite(x, y, z)];
  }

  /** Sets the value at a site. A site off the lattice, or a value that is not a finite number, is an error. */
  set(x: number, y: number, z: number, value: number): void {
    this.put(this.grid.checkedSite(x, y, z), this.checkedValue(value));
  }

  /** A copy of all values: x runs fastest, then y, then z. It is a `Float64Array` only if the model asks for double. */
  toArray<Values extends FloatArray = Float32Array>(): Values {
    return this.packed(this.asked ?? 'single') as Values;
  }

  /** The sum over all sites. */
  total(): number {
    return this.reduce((sum, value) => sum + value, 0);
  }

  /** The smallest value. */
  min(): number {
    return this.reduce(Math.min, Infinity);
  }

  /** The largest value. */
  max(): number {
    return this.reduce(Math.max, -Infinity);
  }

  /**
   * A copy in the order of `toArray`, by default with all its digits.
   * @internal
   */
  packed(precision = this.precision): FloatArray {
    return this.grid.pack(this.values, new FLOAT_ARRAYS[precision](this.grid.siteCount));
  }

  /**
   * Moves its values to an array of this precision. Kernels that were made for the old one must be made again.
   * @internal
   */
  convertTo(precision: Precision): void {
    const old = this.values;
    if (precision === this.precision) return;
    this.values = this.#arena.allocate(FLOAT_ARRAYS[precision], old.length);
    this.values.set(old);
    this.#arena.release(old);
  }

  /**
   * Stores a script's value at a site, and turns double if single precision would lose the change that it makes.
   * @internal
   */
  put(site: number, value: number): void {
    const { values } = this;
    const change = value - values[site];
    values[site] = value;
    this.rounding.edited = true;
    if (Math.abs(values[site] - value) > ROUNDING_TOLERANCE * Math.abs(change)) this.rescue(site, value, change);
  }

  /**
   * The same for all sites, from values in the order of `toArray`.
   * @internal
   */
  putAll(packed: ArrayLike<number>): void {
    const { rowStarts, rowLength } = this.grid;
    let next = 0;
    for (const start of rowStarts)
      for (let site = start; site < start + rowLength; site++) this.put(site, packed[next++]);
  }

  /**
   * Notes what single precision loses, and turns double if it may.
   * @internal
   */
  widenFor(loss: string): void {
    this.rounding.loss ??= loss;
    if (this.mayWiden) this.convertTo('double');
  }

  /** @internal */
  checkedValue(value: unknown): number {
    return typeof value === 'number' && Math.fround(value) * 0 === 0 ? value : this.refuse(value);
  }

  private rescue(site: number, value: number, change: number): void {
    if (Math.abs(value) < NEGLIGIBLE || (this.rounding.loss && !this.mayWiden) || isTyped(value)) return;
    this.widenFor(`a script's change of ${change.toExponential(1)} in a value of ${Number(value.toPrecision(3))}`);
    this.values[site] = value;
  }

  private refuse(value: unknown): never {
    const shown = typeof value === 'string' ? `'${value}'` : String(value);
    throw new TypeError(`field ${this.name} cannot hold ${shown}; give a finite number, within ±3.4e38`);
  }

  private reduce(combine: (result: number, value: number) => number, initial: number): number {
    const { values, grid } = this;
    let result = initial;
    for (const start of grid.rowStarts) {
      for (let site = start; site < start + grid.rowLength; site++) result = combine(result, values[site]);
    }
    return result;
  }
}

let lastTyped = 0;

/** Whether a number is short enough to be a constant, such as 0.1. Setting that again and again changes nothing. */
function isTyped(value: number): boolean {
  if (value !== lastTyped && Number(value.toPrecision(6)) !== value) return false;
  lastTyped = value;
  return true;
}
