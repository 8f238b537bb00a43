import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Answer, Call, Converter } from './conversions.js';

/** tslab's converter, on a thread of its own. It starts loading at once. */
export class ThreadedConverter implements Converter {
  private readonly thread: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private crash: Error | undefined;

  constructor(folder: string) {
    this.thread = new Worker(new URL('./converter-thread.js', import.meta.url), {
      workerData: folder,
      stdout: true,
      stderr: true,
    });
    this.thread.on('error', (error) => (this.crash = error));
  }

  call<Given extends Call>(...call: Given): Promise<Answer<Given>> {
    const answer = this.queue.then(async () => {
      if (this.crash) throw this.crash;
      this.thread.postMessage(call);
      const [{ result, error }] = (await once(this.thread, 'message')) as [{ result: never; error?: Error }];
      if (error) throw error;
      return result;
    });
    this.queue = answer.catch(() => {});
    return answer;
  }
}
