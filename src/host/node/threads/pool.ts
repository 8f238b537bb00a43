import { once } from 'node:events';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Threads } from '../../../numerics/explicit/wasm/task.js';
import { usableCores } from '../cores.js';
import { awaitTurn, FREE, giveTurn, OFFERED, takeOffer, TASK, type Delivery, type WorkerSetUp } from './turns.js';

interface Helper {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly turn: Int32Array;
  /** The tasks that it holds, with their ids. Sending one costs more than a small model's share of a step. */
  readonly sent: Map<object, number>;
}

/** Steering makes new tasks, so a worker cannot keep them all. */
const MOST_TASKS = 1024;

/** A worker holds its simulation's memory, so it must end when the simulation is dropped. */
const abandoned = new FinalizationRegistry<Worker>((worker) => void worker.terminate());

/** The worker threads of one simulation. They start when a field or a tissue is large enough to need them, and sleep between tasks. */
export class WorkerPool implements Threads {
  readonly count: number;
  private helpers: readonly Helper[] = [];
  private started: Promise<void> | undefined;

  /** More threads than cores would only wait for each other. */
  constructor(most: number) {
    this.count = Math.min(most, usableCores());
  }

  start(memory: WebAssembly.Memory): Promise<void> {
    return (this.started ??= this.startHelpers(memory));
  }

  run<Task extends object>([own, ...others]: readonly Task[], performHere: (task: Task) => void): void {
    const helpers = this.helpers.slice(0, others.length);
    helpers.forEach((helper, index) => offer(helper, others[index]));
    performHere(own);
    // On a busy machine a worker may not even have woken yet.
    helpers.forEach(({ turn }, index) => takeOffer(turn, FREE) && performHere(others[index]));
    for (const { port, turn } of helpers) {
      awaitTurn(turn, FREE);
      const failure = receiveMessageOnPort(port);
      if (failure) throw new Error('a worker thread failed; run with one thread', { cause: failure.message });
    }
  }

  private async startHelpers(memory: WebAssembly.Memory): Promise<void> {
    this.helpers = await Promise.all(Array.from({ length: this.count - 1 }, () => startHelper(memory)));
    for (const { worker } of this.helpers) abandoned.register(this, worker);
  }
}

function offer({ port, turn, sent }: Helper, task: object): void {
  // After an interrupt, it may still be at its last task.
  awaitTurn(turn, FREE);
  if (!sent.has(task)) {
    if (sent.size === MOST_TASKS) sent.clear();
    port.postMessage({ id: sent.size, task } satisfies Delivery);
    sent.set(task, sent.size);
  }
  turn[TASK] = sent.get(task)!;
  giveTurn(turn, OFFERED);
}

async function startHelper(memory: WebAssembly.Memory): Promise<Helper> {
  const { port1: port, port2 } = new MessageChannel();
  const turn = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const workerData: WorkerSetUp = { memory, port: port2, turn };
  // Flags such as --input-type would stop a worker that inherited them.
  const worker = new Worker(new URL('./worker.js', import.meta.url), {
    workerData,
    transferList: [port2],
    execArgv: [],
  });
  await once(worker, 'message');
  worker.unref();
  return { worker, port, turn, sent: new Map() };
}
