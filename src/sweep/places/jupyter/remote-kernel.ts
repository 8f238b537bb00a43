import { Worker } from 'node:worker_threads';
import type { FromThread, ToThread } from './connection-thread.js';
import type { Answer, Question } from './exchange.js';
import type { Access } from './server.js';

/** How long a server may leave a question unanswered before it counts as dead. A kernel on a busy machine is slow to start. */
const PATIENCE_MILLISECONDS = 120_000;
const SHUTDOWN_MILLISECONDS = 20_000;

/**
 * A new ficklab kernel on a Jupyter server. The connection has a thread of its own, because @jupyterlab/services prints
 * as it goes, and leaves timers that would keep the process alive.
 */
export class RemoteKernel {
  private readonly thread: Worker;
  private readonly ended: Promise<unknown>;
  private asked: { resolve(answer: Answer): void; reject(error: Error): void } | undefined;
  private failure: Error | undefined;
  private mayExist = false;

  constructor(access: Access) {
    const options = { workerData: access, stdout: true, stderr: true, execArgv: [] };
    this.thread = new Worker(new URL('./connection-thread.js', import.meta.url), options);
    this.thread.stdout.resume();
    this.thread.stderr.resume();
    this.ended = new Promise((resolve) => this.thread.on('exit', resolve));
    this.thread.on('error', ({ message }) => this.fail(message));
    this.thread.on('message', (message: FromThread) => {
      if ('mayExist' in message) this.mayExist = message.mayExist;
      else if (message.failure === undefined) this.asked?.resolve(message);
      else this.fail(message.failure);
    });
  }

  /** One at a time. */
  async ask(question: Question): Promise<Answer> {
    if (this.failure) throw this.failure;
    const silence = setTimeout(() => this.fail('it has not answered for two minutes'), PATIENCE_MILLISECONDS);
    this.thread.postMessage(question satisfies ToThread);
    return new Promise<Answer>((resolve, reject) => (this.asked = { resolve, reject })).finally(() =>
      clearTimeout(silence),
    );
  }

  /** Makes the present or the next question throw. */
  fail(reason: string): void {
    this.failure ??= new Error(reason);
    this.asked?.reject(this.failure);
  }

  /** Gives whether the kernel is known to be gone. One whose server has died ends by itself. */
  async shutDown(): Promise<boolean> {
    const overdue = setTimeout(() => void this.thread.terminate(), SHUTDOWN_MILLISECONDS);
    this.thread.postMessage('shut down' satisfies ToThread);
    await this.ended;
    clearTimeout(overdue);
    return !this.mayExist;
  }
}
