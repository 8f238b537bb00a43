/** `process.on('SIGINT')` waits for the event loop, which a busy loop never reaches. These hear it all the same. */
import { Worker } from 'node:worker_threads';

/** How long a step may take to finish before an interrupt breaks into it. */
export const PATIENCE_MS = 4000;
const MOST_MS_TO_START = 10_000;

/** The places of the shared numbers. */
export const [LISTENING, ANSWERED] = [0, 1];

export interface ThreadData {
  readonly state: Int32Array;
  /** An expression for the main thread. With one, the thread hears a single signal. */
  readonly whenBusy?: string;
}

/** For a thread that is never busy itself. It takes the place of the process's listeners. */
export function onEachCtrlC(listener: () => void): void {
  startThread(listener);
}

/**
 * For the main thread. If that is too busy for `listener`, then `whenBusy` is called again and again, on top of the stack
 * of the code that keeps it. A second signal ends the process.
 */
export function onFirstCtrlC(listener: () => void, whenBusy: () => void): void {
  const name = 'ficklab.whenBusy';
  Object.defineProperty(globalThis, Symbol.for(name), { value: whenBusy });
  const state = startThread(
    () => {
      Atomics.store(state, ANSWERED, 1);
      Atomics.notify(state, ANSWERED);
      listener();
    },
    `globalThis[Symbol.for('${name}')]() //# sourceURL=${import.meta.url}`,
  );
  Atomics.wait(state, LISTENING, 0, MOST_MS_TO_START);
}

function startThread(listener: () => void, whenBusy?: string): Int32Array {
  const state = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const workerData: ThreadData = { state, whenBusy };
  new Worker(new URL('./thread.js', import.meta.url), { workerData, execArgv: [] }).on('message', listener).unref();
  return state;
}
