import type { Arena } from './arena.js';
import type { Point } from './geometry.js';
import type { Grid } from './grid.js';
import { SiteIndexed } from './site-indexed.js';

/** One 32-bit number at each site of a lattice. */
export class Field extends SiteIndexed<number> {
  readonly name: string;
  /** @internal */
  readonly grid: Grid;
  /**
   * The values in the grid's layout. A solver may swap the array for its own, so do not keep it across a call.
   * @internal
   */
  values: Float32Array;

  /** @internal */
  constructor(name: string, grid: Grid, arena: Arena) {
    super();
    this.name = name;
    this.grid = grid;
    this.values = arena.allocate(Float32Array, grid.length);
  }

  /** The number of sites along each axis. */
  get dim(): Point {
    return this.grid.dim;
  }

  /** The value at a site. Fractional indices are rounded, and a site off the lattice is an error. */
  get(x: number, y: number, z = 0): number {
    return this.values[this.grid.checkedSite(x, y, z)];
  }

  /** Sets the value at a site. A site off the lattice, or a value that is not a finite number, is an error. */
  set(x: number, y: number, z: number, value: number): void {
    this.values[this.grid.checkedSite(x, y, z)] = this.checkedValue(value);
  }

  /** A copy of all values: x runs fastest, then y, then z. */
  toArray(): Float32Array {
    return this.grid.pack(this.values, new Float32Array(this.grid.siteCount));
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

  /** @internal */
  checkedValue(value: unknown): number {
    return typeof value === 'number' && Math.fround(value) * 0 === 0 ? value : this.refuse(value);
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
