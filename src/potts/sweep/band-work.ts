// What one thread does for a sweep in bands. All that changes from one turn to the next stands in shared memory.

import { DESK_LENGTH, NOTES } from '../compiled/desk.js';
import type { Kernel } from '../compiled/link-kernel.js';
import { Random } from '../random.js';
import { attemptOnLattice } from './thinning.js';

export const [CLAIM, SWEEP] = [0, 1];
export const IDLE = -1;

/** One thread's part, which lasts as long as the kernel does. */
export interface BandTask {
  readonly module: WebAssembly.Module;
  readonly thread: number;
  /** {@link CLAIM} or {@link SWEEP}, and then for each band the thread that is to do it, or {@link IDLE}. */
  readonly orders: Int32Array;
  readonly desks: Int32Array;
  /** Holds the bands' lists. */
  readonly room: Int32Array;
  /** The index of the first slab's start, and of the last one's end. */
  readonly extent: readonly [number, number];
}

export function performBands(task: BandTask, kernel: Kernel): void {
  const { orders, desks, thread } = task;
  for (let band = 0; band + 1 < orders.length; band++) {
    if (orders[band + 1] !== thread) continue;
    const desk = desks.subarray(band * DESK_LENGTH);
    if (orders[0] === SWEEP) sweepBand(task, kernel, desk);
    else forEachStretch(task, desk[NOTES.from], desk[NOTES.to], (from, to) => kernel.claim(from, to));
  }
}

function sweepBand(task: BandTask, kernel: Kernel, desk: Int32Array): void {
  const list = task.room.subarray(desk[NOTES.list]);
  const random = new Random(desk[NOTES.seedA] * 2 ** 20 + (desk[NOTES.seedB] >>> 12));
  const fringe = desk[NOTES.fringe];
  if (fringe === 0) list[0] = 0;
  forEachStretch(task, desk[NOTES.from], desk[NOTES.to], (from, to) => {
    kernel.warm(from, to);
    const isWhole = fringe === 0 || to - from <= 2 * fringe;
    kernel.list(from, isWhole ? to : from + fringe, list.byteOffset, Math.sign(fringe));
    if (!isWhole) kernel.list(to - fringe, to, list.byteOffset, 1);
  });
  attemptOnLattice(
    desk[NOTES.attempts],
    { length: list, siteCount: desk[NOTES.siteCount] },
    (draws, places) => kernel.run(draws, places, list.byteOffset, desk.byteOffset, random.bits(), random.bits()),
    random,
  );
}

/** A range may run past the last slab, and go on from the first. */
function forEachStretch(
  { extent: [first, end] }: BandTask,
  from: number,
  to: number,
  visit: (from: number, to: number) => void,
): void {
  if (from < to) return visit(from, to);
  visit(from, end);
  visit(first, to);
}
