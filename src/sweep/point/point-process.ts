import { WorkerProcess } from '#point-child';
import type { Job, Point, PointResult } from '../job.js';
import type { FromWorker } from './serve.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** Runs points one at a time in another process, which is replaced whenever a point crashes it or overstays. */
export class PointProcess {
  private worker: WorkerProcess | undefined;

  constructor(private readonly job: Job) {}

  /** Throws only if no process can be started, which is not the point's fault. */
  async run(point: Point): Promise<PointResult> {
    const worker = this.worker?.isAlive ? this.worker : await this.start();
    const { timeLimit } = this.job;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const overdue = new Promise<FromWorker>((resolve) => {
      if (timeLimit === undefined) return;
      const reason = `it ran past the time limit of ${timeLimit} s`;
      const milliseconds = Math.min(timeLimit * 1000, LONGEST_TIMER);
      timer = setTimeout(resolve, milliseconds, { result: { status: 'timeout', reason }, isSpent: true });
    });
    const { result, isSpent } = await Promise.race([worker.ask(point), overdue]);
    clearTimeout(timer);
    if (isSpent) await this.stop();
    return result!;
  }

  async stop(): Promise<void> {
    await this.worker?.kill();
  }

  private async start(): Promise<WorkerProcess> {
    const worker = (this.worker = new WorkerProcess());
    const { result } = await worker.ask(this.job);
    if (!result) return worker;
    await worker.kill();
    throw new Error(`a process for the points could not be started: ${result.reason}`);
  }
}
