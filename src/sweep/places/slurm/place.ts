import { setTimeout } from 'node:timers/promises';
import { counted } from '../../../model/words.js';
import { RefusedError } from '../../../project/refused-error.js';
import type { Job, Point } from '../../job.js';
import type { SweepOptions } from '../../options.js';
import type { SweepFolder } from '../../results/sweep-folder.js';
import { jobText, type Place } from '../place.js';
import type { PointQueue } from '../queue.js';
import { Arrays } from './arrays.js';
import { Cluster, QueueFull, type LiveJob } from './cluster.js';
import { isOrdinary, whyNever } from './reasons.js';

/** The pause between looks at Slurm's queue grows, so that a long sweep is no burden to the controller. */
const PAUSE_MILLISECONDS = { first: 500, last: 30_000, growth: 1.1 };
const MOST_FAILED_LOOKS = 10;

/** How long the jobs may wait their turn before that is worth a word. */
const TURN_MILLISECONDS = 60_000;

/** A Slurm cluster that shares this machine's files. Each point is one task of a job array. */
export function slurmPlace(options: SweepOptions, folder: SweepFolder): Place {
  // One anywhere in a log's path turns off the pattern for the task's number, and cannot be escaped.
  if (folder.slurm.includes('\\')) {
    throw RefusedError.at(folder.path, 'Slurm cannot write logs under a path with a backslash; choose another --out');
  }
  return { name: 'Slurm', work: async (job, queue) => new Submission(job, options, folder, queue).run() };
}

class Submission {
  private readonly cluster = Cluster.chosen();
  private readonly arrays: Arrays;
  /** The points that have no result yet, by id. */
  private readonly awaited: Map<string, Point>;
  /** Those of them that Slurm has yet to take. */
  private unsent: Point[] = [];
  private largestArray = 0;
  /** The size of array to try first. */
  private size = Infinity;
  private lastRunning = Date.now();
  private readonly said = new Set<string>();

  constructor(
    private readonly job: Job,
    private readonly options: SweepOptions,
    private readonly folder: SweepFolder,
    private readonly queue: PointQueue,
  ) {
    this.arrays = new Arrays(folder);
    this.awaited = new Map(queue.takeNow().map((point) => [point.id, point]));
  }

  async run(): Promise<void> {
    try {
      await this.takeUp();
      await this.submit();
      await this.checkWaiting();
      if (!this.options.detach) await this.wait();
    } finally {
      const tell = ({ message }: Error): void => this.queue.warn(`the jobs may not be cancelled: ${message}`);
      if (this.queue.signal.aborted) await this.cancel(() => true).catch(tell);
    }
  }

  /** Collects what an earlier command submitted. This one's settings get their chance where those were hopeless. */
  private async takeUp(): Promise<void> {
    await this.collect();
    const why = await this.cancelHopeless();
    if (why) this.queue.warn(`the earlier jobs could never start, and are submitted anew. Slurm said ${why}`);
    const submitted = this.arrays.pointIds;
    this.unsent = [...this.awaited.values()].filter(({ id }) => !submitted.has(id));
    if (this.unsent.length === 0) return;
    // Throws if the job is too large to store.
    jobText(this.job);
    this.largestArray = await this.cluster.largestArray();
  }

  private async collect(): Promise<void> {
    await this.arrays.look();
    for (const id of this.folder.storedIds()) {
      const point = this.awaited.get(id);
      if (point && this.awaited.delete(id)) this.queue.finish(point);
    }
  }

  /**
   * Submits as many points as Slurm has room for, and gives their number. The room depends on limits that a user may not
   * read, and on other people's jobs, so it is found by halving.
   */
  private async submit(): Promise<number> {
    const { arrays, options } = this;
    const before = this.unsent.length;
    let size = Math.min(this.size, this.largestArray);
    while (this.unsent.length > 0 && !this.queue.signal.aborted) {
      // With a cap the arrays take turns, so one below the cap would waste its turn.
      const smallest = Math.min(arrays.live.length > 0 ? (options.jobs ?? 1) : 1, this.largestArray);
      const points = this.unsent.slice(0, Math.max(size, smallest));
      const refusal = await arrays.submit(this.cluster, this.job, points, options).catch((error: Error) => error);
      await this.collectPatiently();
      // Slurm may have taken the array, though its answer never came.
      if (!refusal || arrays.pointIds.has(points[0].id)) this.unsent.splice(0, points.length);
      else if (refusal instanceof QueueFull && points.length > smallest) size = Math.floor(points.length / 2);
      else {
        // A cluster's own rules may limit jobs in other words, so any refusal may pass while some of ours are there.
        if (!(refusal instanceof QueueFull) && arrays.live.length === 0) throw refusal;
        const then = options.detach ? 'the same command, later, submits them' : 'they follow when it has room';
        const rest = counted(this.unsent.length, 'point');
        this.sayOnce(refusal.message, `Slurm has not taken ${rest} yet, and ${then}: ${refusal.message}`);
        break;
      }
    }
    const taken = before - this.unsent.length;
    this.size = Math.max(1, 2 * taken);
    return taken;
  }

  private async wait(): Promise<void> {
    const { signal } = this.queue;
    const { first, last, growth } = PAUSE_MILLISECONDS;
    for (let pause = first; this.arrays.live.length + this.unsent.length > 0;) {
      await setTimeout(pause, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      await this.collectPatiently();
      await this.checkWaiting();
      pause = (await this.submit()) > 0 ? Math.max(first, pause / 2) : Math.min(last, pause * growth);
    }
    if (this.awaited.size === 0 || signal.aborted) return;
    const cause = `either they were cancelled, or the nodes cannot write to ${this.folder.slurm}`;
    this.queue.warn(`the Slurm tasks of ${counted(this.awaited.size, 'point')} left no result: ${cause}`);
  }

  /** A busy controller often fails to answer for a while. */
  private async collectPatiently(): Promise<void> {
    for (let failures = 1; ; failures++) {
      try {
        return await this.collect();
      } catch (error) {
        if (failures === MOST_FAILED_LOOKS) throw error;
        const pause = Math.min(PAUSE_MILLISECONDS.last, PAUSE_MILLISECONDS.first * 2 ** failures);
        await setTimeout(pause, undefined, { signal: this.queue.signal });
      }
    }
  }

  /** Throws if the jobs can never start. While none runs, says why. */
  private async checkWaiting(): Promise<void> {
    const why = await this.cancelHopeless();
    if (why) throw new Error(`the jobs can never start, and are cancelled: ${why}`);
    const { live } = this.arrays;
    if (live.some(({ reason }) => reason === undefined)) return void (this.lastRunning = Date.now());
    const isLong = Date.now() - this.lastRunning > TURN_MILLISECONDS;
    for (const { id, reason } of live) {
      const topic = isOrdinary(reason!) ? isLong && 'turn' : reason;
      if (topic) this.sayOnce(topic, `no point is running: Slurm's job ${id} waits, for the reason ${reason}`);
    }
  }

  /** If an array can never start, cancels all that have not started, and gives the reason. */
  private async cancelHopeless(): Promise<string | undefined> {
    const started = new Set(this.arrays.live.flatMap(({ name, reason }) => (reason === undefined ? name : [])));
    const isWaiting = ({ name }: LiveJob): boolean => !started.has(name);
    const why = this.arrays.live.filter(isWaiting).map(whyNever).find(Boolean);
    if (why) await this.cancel(isWaiting);
    return why;
  }

  /** Also waits until the tasks have gone, so that the same command at once finds none of them alive. */
  private async cancel(isMeant: (job: LiveJob) => boolean): Promise<void> {
    await this.collect();
    await this.arrays.cancel(this.arrays.live.filter(isMeant));
    for (await this.collect(); this.arrays.live.some(isMeant); await this.collect()) {
      await setTimeout(PAUSE_MILLISECONDS.first);
    }
  }

  private sayOnce(topic: string, message: string): void {
    if (!this.said.has(topic)) this.queue.warn(message);
    this.said.add(topic);
  }
}
