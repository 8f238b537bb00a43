import type { MessagePort } from 'node:worker_threads';

/** Whose turn it is to act on a worker's port. */
export const CALLER = 0;
export const WORKER = 1;

/** Waking from sleep takes about this long, so it pays to look for as long before sleeping. */
const SPIN_MILLISECONDS = 0.2;

/** What a worker is started with. */
export interface WorkerSetUp {
  readonly memory: WebAssembly.Memory;
  /** Carries a task to the worker, and an error back. */
  readonly port: MessagePort;
  /** One shared number: {@link CALLER} or {@link WORKER}. */
  readonly turn: Int32Array;
}

export function giveTurn(turn: Int32Array, to: number): void {
  Atomics.store(turn, 0, to);
  Atomics.notify(turn, 0);
}

export function awaitTurn(turn: Int32Array, of: number): void {
  const sleepAt = performance.now() + SPIN_MILLISECONDS;
  for (let now; (now = Atomics.load(turn, 0)) !== of;) {
    if (performance.now() > sleepAt) Atomics.wait(turn, 0, now);
  }
}
