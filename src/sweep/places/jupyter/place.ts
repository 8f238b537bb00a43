import { VERSION } from '../../../host/node/version.js';
import type { Job, Point } from '../../job.js';
import { jobText, type Place } from '../place.js';
import type { PointQueue } from '../queue.js';
import type { News } from './exchange.js';
import { RemoteKernel } from './remote-kernel.js';

/** A server takes messages of up to 10 MB, and escaping can make a piece several times longer. */
const PIECE = /.{1,500000}/gsu;

/** After this long with no answer, other places may take a server's points. */
const OUTAGE_MILLISECONDS = 10_000;

/** A Jupyter server, on which one kernel runs a process for each core. */
export function jupyterPlace(address: string, token: string, jobs?: number): Place {
  return {
    name: address,
    async work(job, queue) {
      // A kernel that fails after it has been of use is replaced, if its server still answers.
      while (queue.size > 0 && !queue.signal.aborted) {
        const kernel = new RemoteKernel({ address, token });
        const exchange = new Exchange(address, kernel, queue);
        try {
          await exchange.run(job, jobs);
        } catch (error) {
          if (queue.size === 0 || queue.signal.aborted) return;
          if (exchange.finished === 0) throw error;
          queue.warn(`${address}: ${(error as Error).message}; its running points start again, with a new kernel`);
        } finally {
          const isGone = await kernel.shutDown();
          if (!isGone) queue.warn(`${address} did not confirm the end of its kernel; if it is still up, look there`);
        }
      }
    },
  };
}

/** The sweep's side of the exchange with one kernel. */
class Exchange {
  finished = 0;
  private readonly running = new Map<string, { point: Point; archive: Uint8Array[] }>();

  constructor(
    private readonly name: string,
    private readonly kernel: RemoteKernel,
    private readonly queue: PointQueue,
  ) {}

  /** Ends only by throwing, as it does when the sweep has ended. */
  async run(job: Job, jobs?: number): Promise<never> {
    const { kernel, queue, running } = this;
    void queue.ended.then(() => kernel.fail('the sweep has ended'));
    const { cores } = await kernel.ask({ version: VERSION });
    for (const [jobPiece] of jobText(job).matchAll(PIECE)) await kernel.ask({ jobPiece });
    for (;;) {
      const points = queue.takeNow((jobs ?? cores!) - running.size);
      for (const point of points) running.set(point.id, { point, archive: [] });
      for (const news of await this.start(points)) this.take(news);
    }
  }

  /** Starts more points, and gives the news of all. If it throws, the queue has them back. */
  private async start(points: readonly Point[]): Promise<readonly News[]> {
    const { queue } = this;
    const held = [...this.running.values()].map(({ point }) => point);
    let isOffered = false;
    const outage = setTimeout(() => {
      queue.warn(`${this.name} is not answering; it is tried for two minutes, and other places may take its points`);
      queue.offer(held);
      isOffered = true;
    }, OUTAGE_MILLISECONDS);
    try {
      const { news } = await this.kernel.ask({ points });
      if (isOffered) queue.withdraw(held);
      return news!;
    } catch (error) {
      if (!isOffered) queue.offer(held);
      throw error;
    } finally {
      clearTimeout(outage);
    }
  }

  private take(news: News): void {
    const { point, archive } = this.running.get(news.id)!;
    if ('piece' in news) return void archive.push(Buffer.from(news.piece, 'base64'));
    this.running.delete(news.id);
    this.finished++;
    this.queue.finish(point, { ...news.outcome, archive });
  }
}
