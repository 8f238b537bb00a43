/**
 * Hears SIGINT on a thread of its own. Node gives a worker no signals, except that it ends a script that was run with
 * `breakOnSigint`, so this thread sleeps in one.
 */
import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { ANSWERED, LISTENING, PATIENCE_MS, type ThreadData } from './listen.js';

const { state, whenBusy } = workerData as ThreadData;
const LOOK_AGAIN_MS = 200;

function untilSignal(task: () => void): void {
  try {
    runInNewContext('task()', { task }, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    parentPort!.postMessage('SIGINT');
  }
}

function sleep(): void {
  Atomics.store(state, LISTENING, 1);
  Atomics.notify(state, LISTENING);
  Atomics.wait(state, LISTENING, 1);
}

function listenForEver(): void {
  for (;;) untilSignal(sleep);
}

if (whenBusy === undefined) {
  // The outer script hears a signal that comes between two of the inner ones, which would else end the process.
  for (;;) untilSignal(listenForEver);
}

untilSignal(sleep);
if (Atomics.wait(state, ANSWERED, 0, PATIENCE_MS) === 'timed-out' && process.features.inspector) {
  const session = new (await import('node:inspector')).Session();
  session.connectToMainThread();
  do session.post('Runtime.evaluate', { expression: whenBusy });
  while (Atomics.wait(state, ANSWERED, 0, LOOK_AGAIN_MS) === 'timed-out');
  session.disconnect();
}
