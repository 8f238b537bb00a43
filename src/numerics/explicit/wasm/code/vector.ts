import type { Point } from '../../../../lattice/geometry.js';
import { LANES } from '../../../../lattice/grid.js';
import { access, FLOAT_BYTES, get, i32, load, op, type Code } from '../../../wasm/instructions.js';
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
}

/** Four sites in a row, while their code is being written. Each `step` counts sites from them. */
export class Vector {
  private readonly start: number;

  constructor(
    readonly frame: Frame,
    readonly statements: Statements,
    readonly place: Place,
    private readonly codes: Shape['codes'],
    /** The one before it in the row, if the two are written together. */
    readonly previous?: Vector,
  ) {
    const { axes, stride } = frame.grid;
    this.start = place.columns + place.rows * (stride[axes[1]] ?? 0);
  }

  /** A local that holds the value of `code`. Vectors that are written together share their values. */
  value(code: Code): Code {
    return this.statements.value(code);
  }

  read(array: Slot, step = 0, instruction = 'v128.load'): Code {
    return this.value(this.frame.access(instruction, array, FLOAT_BYTES, this.start + step));
  }

  write(array: Slot, value: Code): void {
    this.statements.add(this.frame.access('v128.store', array, FLOAT_BYTES, this.start, value));
  }

  coefficient(coefficient: Coefficient, step = 0): Code {
    if ('uniform' in coefficient) return this.frame.constant(coefficient.uniform);
    const { span } = this.codes!;
    if (span === LANES) return this.value(load(this.entry(step), coefficient.table));
    const bits = 32 * span;
    let lanes = access(`v128.load${bits}_zero`, this.entry(step), coefficient.table);
    for (let part = 1; part < LANES / span; part++) {
      lanes = op(`v128.load${bits}_lane`, `offset=${coefficient.table}`, part, this.entry(step + part * span), lanes);
    }
    return this.value(lanes);
  }

  /** The address that, with a table's slot added, holds the values for the materials from `step` on. */
  private entry(step: number): Code {
    const code = this.frame.access('i32.load16_u', this.codes!.array, Uint16Array.BYTES_PER_ELEMENT, this.start + step);
    return this.statements.value(i32.add(get('parameters'), code), 'i32');
  }
}
