import type { Point } from '../../../../lattice/geometry.js';
import type { Precision } from '../../../../lattice/precision.js';
import { access, FLOAT_BYTES, get, i32, load, op, type Code } from '../../../wasm/instructions.js';
import { widened, type Lanes } from '../../../wasm/lanes.js';
import type { Statements } from '../../../wasm/statements.js';
import type { Coefficient, Shape, Slot } from '../shape.js';
import type { Frame } from './frame.js';

/** Where a vector lies. */
export interface Place {
  /** Its distance from the function's present place. */
  readonly columns: number;
  readonly rows: number;
  /** For each lane that is inside the row, the position of a site with the same links. */
  readonly examples: readonly Point[];
  /** Whether its sites and all their neighbours are known to be of material 0. */
  readonly inBackground?: boolean;
  /** Whether it is the last in its row of those that are written together. */
  readonly isLast?: boolean;
}

/** The sites in a row that share a vector, while their code is being written. Each `step` counts sites from them. */
export class Vector {
  /** The places, from the function's present one, of the material codes that have been read for it. */
  readonly codesRead: number[] = [];
  private readonly start: number;

  constructor(
    readonly frame: Frame,
    readonly statements: Statements,
    readonly place: Place,
    private readonly codes: Shape['codes'],
    /** The one before it in the row, if the two are written together. */
    readonly previous?: Vector,
  ) {
    this.start = place.columns + place.rows * frame.grid.strides[1];
  }

  get lanes(): Lanes {
    return this.frame.lanes;
  }

  /** A local that holds the value of `code`. Vectors that are written together share their values. */
  value(code: Code): Code {
    return this.statements.value(code);
  }

  /** From an array in the kernel's own precision. */
  read(array: Slot, step = 0): Code {
    return this.load('v128.load', array, this.lanes.bytes, step);
  }

  /** What `valuesAt` gives for a step. One site along the row, it comes from whole vectors if those are at hand anyway. */
  shifted(step: number, valuesAt: (step: number) => Code): Code {
    const { lanes, previous, place } = this;
    const between = (first: Code, second: Code, shift: number): Code =>
      first === second ? first : this.value(lanes.pick(first, second, (lane) => lane + shift));
    if (step === -1 && previous) return between(valuesAt(-lanes.count), valuesAt(0), lanes.count - 1);
    if (step === 1 && !place.isLast) return between(valuesAt(0), valuesAt(lanes.count), 1);
    return valuesAt(step);
  }

  /** Two values from an array in any precision, as doubles. */
  readPair(array: Slot, precision: Precision, step = 0): Code {
    if (precision === 'double') return this.load('v128.load', array, Float64Array.BYTES_PER_ELEMENT, step);
    return this.value(widened(this.load('v128.load64_zero', array, FLOAT_BYTES, step)));
  }

  write(array: Slot, value: Code): void {
    this.statements.add(this.frame.access('v128.store', array, this.lanes.bytes, this.start, value));
  }

  coefficient(coefficient: Coefficient, step = 0): Code {
    if ('uniform' in coefficient) return this.frame.constant(coefficient.uniform);
    const { span } = this.codes!;
    const { count, bytes } = this.lanes;
    if (this.place.inBackground) {
      return this.value(access(`v128.load${8 * bytes}_splat`, get('parameters'), coefficient.table));
    }
    if (span === count) return this.value(load(this.entry(step), coefficient.table));
    const bits = 8 * bytes * span;
    let lanes = access(`v128.load${bits}_zero`, this.entry(step), coefficient.table);
    for (let part = 1; part < count / span; part++) {
      lanes = op(`v128.load${bits}_lane`, `offset=${coefficient.table}`, part, this.entry(step + part * span), lanes);
    }
    return this.value(lanes);
  }

  private load(instruction: string, array: Slot, elementBytes: number, step: number): Code {
    return this.value(this.frame.access(instruction, array, elementBytes, this.start + step));
  }

  /** The address that, with a table's slot added, holds the values for the materials from `step` on. */
  private entry(step: number): Code {
    this.codesRead.push(this.start + step);
    const code = this.frame.access('i32.load16_u', this.codes!.array, Uint16Array.BYTES_PER_ELEMENT, this.start + step);
    return this.statements.value(i32.add(get('parameters'), code), 'i32');
  }
}
