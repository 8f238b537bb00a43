import { setImmediate } from 'node:timers/promises';
import { VERSION } from '../../../host/node/version.js';
import type { Job, Point, PointResult } from '../../job.js';
import { allEnded, drain, type Place } from '../place.js';
import type { PointQueue } from '../queue.js';
import { SERVING_CELL, type Finished, type Greeting } from './exchange.js';
import { RemoteKernel } from './remote-kernel.js';

/** A server takes messages of up to 10 MB, and escaping can make a piece several times longer. */
const PIECE = /.{1,500000}/gsu;

/** A Jupyter server, on which one kernel runs a process for each core. */
export function jupyterPlace(url: string, token: string, jobs?: number): Place {
  return {
    name: url,
    async work(job, queue) {
      // A kernel that fails after it has been of use is replaced, if its server still answers.
      while (queue.size > 0 && !queue.signal.aborted) {
        const kernel = await RemoteKernel.start(url, token, SERVING_CELL);
        const exchange = new Exchange(kernel, queue);
        try {
          await exchange.run(job, jobs);
        } catch (error) {
          if (exchange.finished === 0 && queue.size > 0) throw error;
        } finally {
          const isGone = await kernel.shutDown();
          if (!isGone) queue.warn(`${url} did not confirm the end of its kernel; if it is still up, look there`);
        }
      }
    },
  };
}

/** The sweep's side of the exchange with one kernel. */
class Exchange {
  finished = 0;
  private readonly unsent: Point[] = [];
  private readonly running = new Map<string, { resolve(result: PointResult): void; reject(error: Error): void }>();
  private loss: Error | undefined;

  constructor(
    private readonly kernel: RemoteKernel,
    private readonly queue: PointQueue,
  ) {}

  async run(job: Job, jobs?: number): Promise<void> {
    const { kernel, queue } = this;
    void queue.ended.then(() => kernel.fail('the sweep has ended'));
    const { version, cores } = JSON.parse(await kernel.prompt()) as Greeting;
    if (version !== VERSION) throw new Error(`it has ficklab ${version}, and this is ${VERSION}; install the same`);
    await this.send(JSON.stringify(job));

    const lanes = Array.from({ length: jobs ?? cores }, () => drain(queue, (point) => this.runPoint(point)));
    // A lane that waits for a point finds the kernel lost when it gets one, and gives it back.
    allEnded(lanes).catch(() => {});
    await this.converse().catch((error: Error) => {
      this.loss = error;
      for (const point of this.running.values()) point.reject(error);
      throw error;
    });
  }

  private async send(text: string): Promise<void> {
    for (const [piece] of text.matchAll(PIECE)) {
      this.kernel.reply(piece);
      await this.kernel.prompt();
    }
    this.kernel.reply('');
  }

  private runPoint(point: Point): Promise<PointResult> {
    return new Promise((resolve, reject) => {
      if (this.loss) throw this.loss;
      this.running.set(point.id, { resolve, reject });
      this.unsent.push(point);
    });
  }

  private async converse(): Promise<never> {
    for (;;) {
      for (const [id, result] of JSON.parse(await this.kernel.prompt()) as Finished[]) {
        this.running.get(id)?.resolve(result);
        this.running.delete(id);
        this.finished++;
      }
      // Lets the lanes take their next points, to go with this reply.
      await setImmediate();
      this.kernel.reply(JSON.stringify(this.unsent.splice(0)));
    }
  }
}
