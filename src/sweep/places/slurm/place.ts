import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Job, Point } from '../../job.js';
import type { SweepOptions } from '../../options.js';
import type { SweepFolder } from '../../results/sweep-folder.js';
import type { Place } from '../place.js';
import type { PointQueue } from '../queue.js';
import { Batch } from './batch.js';
import { cancel, largestArray, liveJobs, submit } from './commands.js';

const TASK = fileURLToPath(new URL('./task.js', import.meta.url));

/** The pause between looks at Slurm's queue grows, so that a long sweep is no burden to the controller. */
const PAUSE_MILLISECONDS = { first: 500, last: 30_000, growth: 1.1 };
const MOST_FAILED_LOOKS = 10;

/** A Slurm cluster that shares this machine's files. Each point is one task of a job array. */
export function slurmPlace(options: SweepOptions, folder: SweepFolder): Place {
  return { name: 'Slurm', work: (job, queue) => new Submission(options, folder, queue).run(job) };
}

class Submission {
  /** The points that have no result yet, by id. */
  private readonly awaited: Map<string, Point>;
  private batches: Batch[];

  constructor(
    private readonly options: SweepOptions,
    private readonly folder: SweepFolder,
    private readonly queue: PointQueue,
  ) {
    this.awaited = new Map(queue.takeAll().map((point) => [point.id, point]));
    this.batches = Batch.allIn(folder.slurm);
  }

  async run(job: Job): Promise<void> {
    try {
      const live = await this.collect();
      await this.submitRest(job, [...live.values()]);
      if (!this.options.detach) await this.wait();
    } finally {
      const tell = ({ message }: Error): void => this.queue.warn(`the jobs may not be cancelled: ${message}`);
      if (this.queue.signal.aborted) await this.cancelAll().catch(tell);
    }
  }

  /** Takes in the results so far, and drops the batches that have ended. Gives the jobs of the others. */
  private async collect(): Promise<Map<string, string>> {
    const live = await liveJobs(this.batches.map(({ name }) => name));
    for (const id of this.folder.storedIds()) this.finish(id);
    for (const batch of this.batches.filter(({ name }) => !live.has(name))) {
      for (const [task, point] of batch.points.entries()) {
        const fate = this.folder.has(point) ? undefined : batch.fateOf(task);
        if (fate) this.folder.save(point, fate);
        if (this.folder.has(point)) this.finish(point.id);
      }
      batch.remove();
    }
    this.batches = this.batches.filter(({ name }) => live.has(name));
    return live;
  }

  private finish(id: string): void {
    const point = this.awaited.get(id);
    if (point && this.awaited.delete(id)) this.queue.finish(point);
  }

  /** Submits the points that are in no batch, in as many arrays as the cluster's limit asks for. */
  private async submitRest(job: Job, earlierJobs: string[]): Promise<void> {
    const submitted = new Set(this.batches.flatMap(({ points }) => points.map(({ id }) => id)));
    const rest = [...this.awaited.values()].filter(({ id }) => !submitted.has(id));
    if (rest.length === 0) return;
    const size = await largestArray();
    for (let after = earlierJobs; rest.length > 0 && !this.queue.signal.aborted;) {
      const batch = Batch.create(this.folder.slurm, job, rest.splice(0, size));
      this.batches.push(batch);
      try {
        after = [await submit(this.sbatchWords(batch, after))];
      } catch (error) {
        if ((await this.collect()).size === 0) throw error;
        // Clusters limit how many jobs one user may have waiting.
        return this.queue.warn(`Slurm took only some of the points: ${(error as Error).message}`);
      }
    }
  }

  private sbatchWords(batch: Batch, after: readonly string[]): string[] {
    const { partition, time, memory, jobs } = this.options;
    const flags = {
      'job-name': batch.name,
      array: `0-${batch.points.length - 1}${jobs ? `%${jobs}` : ''}`,
      // The cap holds within one array, so with a cap the arrays take turns.
      dependency: jobs && after.length > 0 ? `afterany:${after.join(':')}` : undefined,
      output: `${batch.folder.replaceAll('%', '%%')}/%a.log`,
      ...{ partition, time, mem: memory },
    };
    const given = Object.entries(flags).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
    return [...given, batch.script, process.execPath, TASK, resolve(this.folder.path), batch.folder];
  }

  private async wait(): Promise<void> {
    const { signal } = this.queue;
    let pause = PAUSE_MILLISECONDS.first;
    let failures = 0;
    while (this.batches.length > 0) {
      await setTimeout(pause, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      pause = Math.min(pause * PAUSE_MILLISECONDS.growth, PAUSE_MILLISECONDS.last);
      try {
        await this.collect();
        failures = 0;
      } catch (error) {
        // A busy controller often fails to answer once.
        if (++failures >= MOST_FAILED_LOOKS) throw error;
      }
    }
  }

  /** Also waits until the tasks have gone, so that the same command at once finds none of them alive. */
  private async cancelAll(): Promise<void> {
    let live = await this.collect();
    await cancel([...live.values()]);
    while (live.size > 0) {
      await setTimeout(PAUSE_MILLISECONDS.first);
      live = await this.collect();
    }
  }
}
