import type { Arena } from './arena.js';
import { Field } from './field.js';
import { AXES, type Point } from './geometry.js';
import type { Grid } from './grid.js';
import { SiteIndexed } from './site-indexed.js';

/** A vector's three components. */
export type Vector = readonly [x: number, y: number, z: number];

/** Three 32-bit numbers at each site of a lattice. */
export class VectorField extends SiteIndexed<Vector> {
  /** Its name in the model, or the one that a script gave it. */
  readonly name: string;
  /** The x, y and z components. Writing to them changes this field. */
  readonly components: readonly [Field, Field, Field];

  /** @internal */
  constructor(name: string, grid: Grid, arena: Arena) {
    super();
    this.name = name;
    const [x, y, z] = AXES.map((axis) => new Field(`${name}.${axis}`, grid, arena));
    this.components = [x, y, z];
  }

  /** The number of sites along each axis. */
  get dim(): Point {
    return this.components[0].dim;
  }

  /** The vector at a site. It is frozen: to change it, set a new one. */
  get(x: number, y: number, z = 0): Vector {
    const [u, v, w] = this.components;
    return Object.freeze([u.get(x, y, z), v.get(x, y, z), w.get(x, y, z)] as const);
  }

  /** Sets the vector at a site. */
  set(x: number, y: number, z: number, vector: Vector): void {
    checkedVector(this.name, vector).forEach((value, i) => this.components[i].set(x, y, z, value));
  }

  /** Sets every vector to zero. */
  clear(): void {
    for (const { values } of this.components) values.fill(0);
  }

  /** A copy of all values: the components run fastest, then x, then y, then z. */
  toArray(): Float32Array {
    const parts = this.components.map((component) => component.toArray());
    return new Float32Array(3 * parts[0].length).map((_, i) => parts[i % 3][Math.floor(i / 3)]);
  }
}

/** A frozen copy, if the value is three finite numbers. */
export function checkedVector(fieldName: string, value: unknown): Vector {
  const isFloat = (part: unknown): boolean => typeof part === 'number' && Number.isFinite(Math.fround(part));
  if (Array.isArray(value) && value.length === 3 && value.every(isFloat))
    return Object.freeze([...(value as [0, 0, 0])] as const);
  throw new TypeError(`field ${fieldName} cannot hold ${String(value)}; give three finite numbers, as in [1, 0, 0]`);
}
