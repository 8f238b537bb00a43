import type { Grid } from '../../../../lattice/grid.js';
import { access, get, i32, increase, int, load, set, type Code, type ValueType } from '../../../wasm/instructions.js';
import type { Lanes } from '../../../wasm/lanes.js';
import { Statements } from '../../../wasm/statements.js';
import type { Slot } from '../shape.js';

/** What one function of a kernel sets up before its loops: constants in locals, and a pointer into each array. */
export class Frame {
  readonly setUp = new Statements('constant');
  /** The bytes in an element of each array that is in use. */
  private readonly arrays = new Map<Slot, number>();

  constructor(
    readonly grid: Grid,
    readonly lanes: Lanes,
  ) {}

  get locals(): Record<string, ValueType> {
    const pointers = [...this.arrays.keys()].map((slot) => [pointerName(slot), 'i32'] as const);
    return { ...this.setUp.locals, ...Object.fromEntries(pointers) };
  }

  constant(slot: Slot): Code {
    return this.setUp.value(load(get('parameters'), slot));
  }

  /** A load or a store at `step` sites from the function's present place. */
  access(instruction: string, array: Slot, elementBytes: number, step: number, ...operands: Code[]): Code {
    if (!this.arrays.has(array)) this.openArray(array, elementBytes);
    // Pointers lag by the grid's origin, so that the offsets of the neighbours behind are not negative.
    return access(instruction, get(pointerName(array)), (this.grid.origin + step) * elementBytes, ...operands);
  }

  /** Where an array has the function's present place. */
  address(array: Slot, elementBytes: number): Code {
    if (!this.arrays.has(array)) this.openArray(array, elementBytes);
    return i32.add(get(pointerName(array)), int(this.grid.origin * elementBytes));
  }

  /** Moves the present place. Ask for this only when all accesses have been written. */
  advance(sites: number): Code[] {
    return [...this.arrays].map(([slot, elementBytes]) => increase(pointerName(slot), sites * elementBytes));
  }

  private openArray(slot: Slot, elementBytes: number): void {
    this.arrays.set(slot, elementBytes);
    const [, rowStride, layerStride] = this.grid.strides;
    const sites = i32.add(i32.mul(get('row'), int(rowStride)), i32.mul(get('layer'), int(layerStride)));
    const byParity = i32.add(get('parameters'), i32.mul(get('parity'), int(Uint32Array.BYTES_PER_ELEMENT)));
    this.setUp.add(
      set(pointerName(slot), i32.add(access('i32.load', byParity, slot), i32.mul(sites, int(elementBytes)))),
    );
  }
}

function pointerName(slot: Slot): string {
  return `array_${slot}`;
}
