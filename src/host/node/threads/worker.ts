import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Kernels } from '../../../numerics/explicit/wasm/kernel.js';
import { perform, type Task } from '../../../numerics/explicit/wasm/task.js';
import { prepareSolve, type SolveTask } from '../../../numerics/helmholtz/wasm/task.js';
import { linkKernel, type Kernel } from '../../../potts/compiled/link-kernel.js';
import { performBands, type BandTask } from '../../../potts/sweep/band-work.js';
import {
  awaitTurn,
  FREE,
  giveTurn,
  OFFERED,
  takeOffer,
  TAKEN,
  TASK,
  type Delivery,
  type WorkerSetUp,
} from './turns.js';

const { memory, port, turn } = workerData as WorkerSetUp;
const kernels = new Kernels(memory);
const tasks: (() => void)[] = [];

function prepare(task: Task | SolveTask | BandTask): () => void {
  if ('visits' in task) return () => perform(task, kernels);
  if ('plan' in task) return prepareSolve(task, memory);
  let kernel: Kernel | undefined;
  return () => performBands(task, (kernel ??= linkKernel(task.module, memory)));
}

parentPort!.postMessage('ready');
for (;;) {
  awaitTurn(turn, OFFERED);
  if (!takeOffer(turn, TAKEN)) continue;
  try {
    for (let received; (received = receiveMessageOnPort(port));) {
      const { id, task } = received.message as Delivery;
      tasks[id] = prepare(task as Task | SolveTask | BandTask);
    }
    tasks[turn[TASK]]();
  } catch (error) {
    port.postMessage(error);
  }
  giveTurn(turn, FREE);
}
