import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Kernels } from '../../../numerics/explicit/wasm/kernel.js';
import { perform, type Task } from '../../../numerics/explicit/wasm/task.js';
import { awaitTurn, CALLER, giveTurn, WORKER, type WorkerSetUp } from './turns.js';

const { memory, port, turn } = workerData as WorkerSetUp;
const kernels = new Kernels(memory);

/** A caller that was interrupted may have left an earlier task behind. */
function latestTask(): Task {
  let task: unknown;
  for (let received; (received = receiveMessageOnPort(port));) task = received.message;
  return task as Task;
}

parentPort!.postMessage('ready');
for (;;) {
  awaitTurn(turn, WORKER);
  try {
    perform(latestTask(), kernels);
  } catch (error) {
    port.postMessage(error);
  }
  giveTurn(turn, CALLER);
}
