import type { MessagePort } from 'node:worker_threads';

/** The states of a worker's turn. A task that is on offer goes to whichever thread takes it first. */
export const [FREE, OFFERED, TAKEN] = [0, 1, 2];

/** The places of the shared numbers: the state, and the id of the task on offer. */
export const [STATE, TASK] = [0, 1];

/** Waking from sleep costs a good part of a small model's step, so it pays to look for this long before sleeping. */
const SPIN_MILLISECONDS = 0.5;

/** What a worker is started with. */
export interface WorkerSetUp {
  readonly memory: WebAssembly.Memory;
  /** Carries each task to the worker once, and an error back. */
  readonly port: MessagePort;
  readonly turn: Int32Array;
}

/** A task, and the id by which it will be offered. Ids come round again, and the new task replaces the old. */
export interface Delivery {
  readonly id: number;
  readonly task: object;
}

export function giveTurn(turn: Int32Array, state: number): void {
  Atomics.store(turn, STATE, state);
  Atomics.notify(turn, STATE);
}

/** Takes the task that is on offer, if there still is one. */
export function takeOffer(turn: Int32Array, state: number): boolean {
  return Atomics.compareExchange(turn, STATE, OFFERED, state) === OFFERED;
}

export function awaitTurn(turn: Int32Array, state: number): void {
  let sleepAt = performance.now() + SPIN_MILLISECONDS;
  for (let now; (now = Atomics.load(turn, STATE)) !== state;) {
    if (performance.now() < sleepAt) continue;
    Atomics.wait(turn, STATE, now);
    // An offer that was taken back before this thread woke is soon followed by another.
    sleepAt = performance.now() + SPIN_MILLISECONDS;
  }
}
