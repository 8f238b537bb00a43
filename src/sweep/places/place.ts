import type { Job, Point, PointResult } from '../job.js';
import type { PointQueue } from './queue.js';

/** Somewhere to run points. */
export interface Place {
  /** What messages call it. */
  readonly name: string;
  /**
   * Runs points from the queue until there are none, or until the queue's signal aborts, and leaves nothing running.
   * If it throws, it has given back the points that it held.
   */
  work(job: Job, queue: PointQueue): Promise<void>;
}

/** The job as it travels to another machine. */
export function jobText(job: Job): string {
  try {
    return JSON.stringify(job);
  } catch (cause) {
    throw new Error("the model's and the script's files are too large to send, at over 400 MB; use --on local", {
      cause,
    });
  }
}

/** Feeds one point after another to something that runs them. */
export async function drain(queue: PointQueue, run: (point: Point) => Promise<PointResult>): Promise<void> {
  for (let point = await queue.take(); point; point = await queue.take()) {
    try {
      const result = await run(point);
      // What ends after an abort was ended by it.
      if (queue.signal.aborted) return;
      // The next point sets off first, so that no core waits for the disk.
      setImmediate(() => queue.finish(point, result));
    } catch (error) {
      // What fails once all points have ended was stopped for that.
      if (queue.size === 0) return;
      queue.offer([point]);
      throw error;
    }
  }
}

/** Waits for all, and only then throws the first error. */
export async function allEnded(tasks: readonly Promise<void>[]): Promise<void> {
  const failed = (await Promise.allSettled(tasks)).find((task) => task.status === 'rejected');
  if (failed) throw failed.reason;
}
