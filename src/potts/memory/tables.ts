import type { Arena } from '../../lattice/arena.js';
import { GrowingTable, Table, type Numbers, type NumbersType } from '../staged/table.js';

/** Arrays in the arena, where a kernel can reach them. They last until {@link release}. */
export class Tables {
  private arrays: Numbers[] = [];
  private readonly constants = new Map<string, Table>();

  constructor(readonly arena: Arena) {}

  zeros<Values extends Numbers>(Type: NumbersType<Values>, length: number): Values {
    const values = this.arena.allocate(Type, length);
    this.arrays.push(values);
    return values;
  }

  copy<Values extends Numbers>(values: Values): Values {
    const copy = this.zeros(values.constructor as NumbersType<Values>, values.length);
    copy.set(values);
    return copy;
  }

  of<Values extends Numbers>(values: Values, width = 1): Table<Values> {
    return new Table(this.copy(values), width);
  }

  /** Whole numbers that a kernel asks for as it is written. Each list is placed once, however often that is. */
  constant(numbers: readonly number[]): Table {
    const key = numbers.join();
    if (!this.constants.has(key)) this.constants.set(key, this.of(Int32Array.from(numbers)));
    return this.constants.get(key)!;
  }

  /** For an array that is in the arena already, but may be swapped for another of its kind. */
  movable<Values extends Numbers>(values: Values, width = 1): Table<Values> {
    return new Table(values, width, this.copy(Int32Array.of(values.byteOffset)));
  }

  growing<Values extends Numbers>(Type: NumbersType<Values>, width: number): GrowingTable<Values> {
    return new GrowingTable((length) => this.zeros(Type, length), Type, width, this.zeros(Int32Array, 1));
  }

  /** Last first, so that the next kernel gets the same addresses, and with them the same compiled code. */
  release(): void {
    for (const values of this.arrays.reverse()) this.arena.release(values);
    this.arrays = [];
  }
}
