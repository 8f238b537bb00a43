import type { Threads } from '../numerics/explicit/wasm/task.js';

let lend: ((most: number) => Threads) | undefined;

/** A host that has threads says here how a simulation gets some. */
export function setThreadSource(source: (most: number) => Threads): void {
  lend = source;
}

/** Threads for one simulation, or nothing if it is to work alone. */
export function borrowThreads(most: number): Threads | undefined {
  return most > 1 ? lend?.(most) : undefined;
}
