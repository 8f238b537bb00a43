import type { Point } from '../../lattice/geometry.js';
import { checkedVector, type Vector } from '../../lattice/vector-field.js';
import { finite } from '../../model/checks.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import type { FieldPlotOptions } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import type { Cell } from '../../potts/cell.js';
import { cellLevelPicture } from '../pictures/world-pictures.js';
import type { World } from '../../engine/world.js';

/** One value for each cell, drawn over its sites. It does not affect the dynamics. */
export abstract class CellLevelField<Value> {
  /** The name that a script gave it. */
  readonly name: string;
  readonly #world: World;
  #values = new WeakMap<Cell, Value>();

  /** @internal */
  constructor(name: string, world: World) {
    this.name = name;
    this.#world = world;
  }

  /** @internal */
  get world(): World {
    return this.#world;
  }

  /** The number of sites along each axis. */
  get dim(): Point {
    return this.#world.grid.dim;
  }

  /** The cell's value, if it has been given one. */
  get(cell: Cell): Value | undefined {
    return this.#values.get(cell);
  }

  /** Python's `field[cell] = value`. */
  set(cell: Cell, value: Value): void {
    this.#values.set(this.#world.tissue.checkedCell(cell), this.checked(value));
  }

  /** Takes the value from every cell. */
  clear(): void {
    this.#values = new WeakMap();
  }

  /** The cells that have a value, by ascending id. */
  entries(): [Cell, Value][] {
    return this.#world.tissue.cells.filter((cell) => this.#values.has(cell)).map((cell) => [cell, this.get(cell)!]);
  }

  /** The value at each site, 0 where there is none: a vector's components run fastest, then x, then y, then z. */
  abstract toArray(): Float32Array;

  /** Each cell in the colour of its value, with an arrow if that is a vector. The medium is blank. */
  plot(options: FieldPlotOptions = {}): Figure {
    return cellLevelPicture(this.#world, this.name, this.toArray(), options);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return this.plot()[DISPLAY]();
  }

  protected abstract checked(value: unknown): Value;

  protected spread(components: number, component: (value: Value, index: number) => number): Float32Array {
    const { grid, tissue } = this.#world;
    const slots = grid.pack(tissue.owners, new Int32Array(grid.siteCount));
    const bySlot = tissue.slots.map((cell) => (cell ? this.get(cell) : undefined));
    return new Float32Array(components * slots.length).map((_, i) => {
      const value = bySlot[slots[Math.floor(i / components)]];
      return value === undefined ? 0 : component(value, i % components);
    });
  }
}

// JavaScript turns the cell of `field[cell]` into this key, the same for all cells.
Object.defineProperty(CellLevelField.prototype, '[object Object]', { get: refuseCellIndex, set: refuseCellIndex });

function refuseCellIndex(): never {
  throw new TypeError('a cell cannot be an index in JavaScript; use field.get(cell) and field.set(cell, value)');
}

/** A number for each cell. */
export class CellScalarField extends CellLevelField<number> {
  toArray(): Float32Array {
    return this.spread(1, (value) => value);
  }

  protected checked(value: unknown): number {
    return finite(`a value of field ${this.name}`, value);
  }
}

/** A vector for each cell. */
export class CellVectorField extends CellLevelField<Vector> {
  toArray(): Float32Array {
    return this.spread(3, (vector, index) => vector[index]);
  }

  protected checked(value: unknown): Vector {
    return checkedVector(this.name, value);
  }
}
