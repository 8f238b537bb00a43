import type { Arena } from '../../lattice/arena.js';
import { get, i32, int, op, type Code } from '../../numerics/wasm/instructions.js';
import type { Cell } from '../cell.js';

/** The place of each double in a record. The first holds two integers instead, so that a record is half a cache line. */
const PARTS = { temperature: 1, targetVolume: 2, lambdaVolume: 3 };
const COUNTS = { volume: 0, lastChange: 1 };
const LENGTH = 4;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** What the kernel knows of the cell in each slot. It is written before each sweep; medium's lambda is always 0. */
export class CellRecords {
  private values: Float64Array = new Float64Array(0);
  private counts: Int32Array = new Int32Array(0);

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
    this.counts = new Int32Array(this.values.buffer, this.address, 2 * this.values.length);
  }

  write(cell: Cell, temperature: number): void {
    const { slot, tally } = cell;
    this.counts[2 * slot * LENGTH + COUNTS.volume] = tally.volume;
    this.counts[2 * slot * LENGTH + COUNTS.lastChange] = tally.lastChange;
    this.values[slot * LENGTH + PARTS.temperature] = temperature;
  }

  /** The volume, which the kernel keeps up. */
  volumeOf(cell: Cell): number {
    return this.counts[2 * cell.slot * LENGTH + COUNTS.volume];
  }

  lastChangeOf(cell: Cell): number {
    return this.counts[2 * cell.slot * LENGTH + COUNTS.lastChange];
  }

  writeVolumeConstraint(cell: Cell, { target, lambda }: { target: number; lambda: number }): void {
    const { slot } = cell;
    this.values[slot * LENGTH + PARTS.targetVolume] = target;
    this.values[slot * LENGTH + PARTS.lambdaVolume] = lambda;
  }
}

export function read(slot: Code, part: keyof typeof PARTS | 'volume'): Code {
  if (part === 'volume') return op('f64.convert_i32_s', op('i32.load', ...countOf(slot, part)));
  return op('f64.load', `offset=${BYTES * PARTS[part]}`, recordOf(slot));
}

/** What `Tally.count` does. */
export function count(slot: Code, site: Code, change: 1 | -1): Code[] {
  const volume = countOf(slot, 'volume');
  return [
    op('i32.store', ...volume, i32.add(op('i32.load', ...volume), int(change))),
    op('i32.store', ...countOf(slot, 'lastChange'), i32.mul(site, int(change))),
  ];
}

function countOf(slot: Code, part: keyof typeof COUNTS): [offset: Code, record: Code] {
  return [`offset=${Int32Array.BYTES_PER_ELEMENT * COUNTS[part]}`, recordOf(slot)];
}

function recordOf(slot: Code): Code {
  return i32.add(get('records'), i32.mul(slot, int(BYTES * LENGTH)));
}
