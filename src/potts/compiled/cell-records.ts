import type { Arena } from '../../lattice/arena.js';
import type { Constraint } from '../../model/energies.js';
import { get, i32, int, op, type Code } from '../../numerics/wasm/instructions.js';
import type { Cell } from '../cell.js';

/** The place of each double in a record. */
const PARTS = { volume: 0, temperature: 1, targetVolume: 2, lambdaVolume: 3 };
const LENGTH = 4;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** What the kernel knows of the cell in each slot. It is written before each sweep; medium's lambda is always 0. */
export class CellRecords {
  private values: Float64Array = new Float64Array(0);

  constructor(private readonly arena: Arena) {}

  /** The kernel's `records` parameter. It changes as the population grows. */
  get address(): number {
    return this.values.byteOffset;
  }

  /** Makes room for so many slots. What was written before may be lost. */
  reserve(slots: number): void {
    if (slots * LENGTH <= this.values.length) return;
    if (this.values.length > 0) this.arena.release(this.values);
    this.values = this.arena.allocate(Float64Array, 2 * slots * LENGTH);
  }

  write(cell: Cell, temperature: number): void {
    const { slot, volume } = cell;
    this.values[slot * LENGTH + PARTS.volume] = volume;
    this.values[slot * LENGTH + PARTS.temperature] = temperature;
  }

  /** The volume, which the kernel keeps up. */
  volumeOf(cell: Cell): number {
    return this.values[cell.slot * LENGTH + PARTS.volume];
  }

  writeVolumeConstraint(cell: Cell, { target, lambda }: Constraint): void {
    const { slot } = cell;
    this.values[slot * LENGTH + PARTS.targetVolume] = target;
    this.values[slot * LENGTH + PARTS.lambdaVolume] = lambda;
  }
}

export function read(slot: Code, part: keyof typeof PARTS): Code {
  return op('f64.load', `offset=${BYTES * PARTS[part]}`, recordOf(slot));
}

export function setVolume(slot: Code, volume: Code): Code {
  return op('f64.store', `offset=${BYTES * PARTS.volume}`, recordOf(slot), volume);
}

function recordOf(slot: Code): Code {
  return i32.add(get('records'), i32.mul(slot, int(BYTES * LENGTH)));
}
