import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Task, Threads } from '../../../numerics/explicit/wasm/task.js';
import { awaitTurn, CALLER, giveTurn, WORKER, type WorkerSetUp } from './turns.js';

interface Helper {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly turn: Int32Array;
}

/** A worker holds its simulation's memory, so it must end when the simulation is dropped. */
const abandoned = new FinalizationRegistry<Worker>((worker) => void worker.terminate());

/** The worker threads of one simulation. They start when a field is large enough to need them, and sleep between tasks. */
export class WorkerPool implements Threads {
  readonly count: number;
  private helpers: readonly Helper[] = [];
  private started: Promise<void> | undefined;

  /** More threads than cores would only wait for each other. */
  constructor(most: number) {
    this.count = Math.min(most, availableParallelism());
  }

  start(memory: WebAssembly.Memory): Promise<void> {
    return (this.started ??= this.startHelpers(memory));
  }

  run([own, ...others]: readonly Task[], performHere: (task: Task) => void): void {
    const helpers = this.helpers.slice(0, others.length);
    // After an interrupt, some may still be at their last task.
    for (const { turn } of helpers) awaitTurn(turn, CALLER);
    helpers.forEach(({ port, turn }, index) => {
      port.postMessage(others[index]);
      giveTurn(turn, WORKER);
    });
    performHere(own);
    for (const { port, turn } of helpers) {
      awaitTurn(turn, CALLER);
      const failure = receiveMessageOnPort(port);
      if (failure) throw new Error('a worker thread failed; run with one thread', { cause: failure.message });
    }
  }

  private async startHelpers(memory: WebAssembly.Memory): Promise<void> {
    this.helpers = await Promise.all(Array.from({ length: this.count - 1 }, () => startHelper(memory)));
    for (const { worker } of this.helpers) abandoned.register(this, worker);
  }
}

async function startHelper(memory: WebAssembly.Memory): Promise<Helper> {
  const { port1: port, port2 } = new MessageChannel();
  const turn = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: WorkerSetUp = { memory, port: port2, turn };
  // Flags such as --input-type would stop a worker that inherited them.
  const worker = new Worker(new URL('./worker.js', import.meta.url), {
    workerData,
    transferList: [port2],
    execArgv: [],
  });
  await once(worker, 'message');
  worker.unref();
  return { worker, port, turn };
}
