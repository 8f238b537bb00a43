import type { Job, Point } from '../../job.js';
import type { FromWorker } from '../serve.js';

/** A web worker that runs `worker.ts`, in place of Node's child process. */
export class WorkerProcess {
  isAlive = true;
  private readonly worker = new Worker(new URL('start.js', import.meta.url), { name: 'point' });
  private readonly started: Promise<FromWorker>;
  private answer: (message: FromWorker) => void = () => {};

  constructor() {
    this.started = new Promise((resolve) => (this.answer = resolve));
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.answer(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(event.message ?? 'a failed download');
    };
  }

  /** Gives the worker's next message, or a crash if it ends first. */
  async ask(question: Job | Point): Promise<FromWorker> {
    const start = await this.started;
    if (!this.isAlive) return start;
    this.worker.postMessage(question);
    return new Promise((resolve) => (this.answer = resolve));
  }

  kill(): Promise<void> {
    return Promise.resolve(this.end('a request to stop'));
  }

  private end(how: string): void {
    this.isAlive = false;
    this.worker.terminate();
    this.answer({ result: { status: 'crashed', reason: `its worker ended with ${how}` } });
  }
}
