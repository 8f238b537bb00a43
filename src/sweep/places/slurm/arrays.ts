import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Job, Point } from '../../job.js';
import type { SweepOptions } from '../../options.js';
import type { SweepFolder } from '../../results/sweep-folder.js';
import { Batch } from './batch.js';
import { Cluster, type LiveJob } from './cluster.js';

const TASK = fileURLToPath(new URL('./task.js', import.meta.url));

/** The job arrays of one sweep's folder that have yet to be collected, on whichever cluster. */
export class Arrays {
  /** As of the last look. */
  live: readonly LiveJob[] = [];
  private batches: Batch[];

  constructor(private readonly folder: SweepFolder) {
    this.batches = Batch.allIn(folder.slurm);
  }

  get pointIds(): Set<string> {
    return new Set(this.batches.flatMap(({ points }) => points.map(({ id }) => id)));
  }

  /** Asks Slurm, and drops the arrays that have ended, once the fates of their tasks are stored. */
  async look(): Promise<void> {
    const live: LiveJob[] = [];
    for (const [cluster, names] of this.byCluster()) live.push(...(await cluster.liveJobs(names)));
    this.live = live;
    const names = new Set(live.map(({ name }) => name));
    for (const batch of this.batches.filter(({ name }) => !names.has(name))) {
      for (const [task, point] of batch.points.entries()) {
        const fate = this.folder.has(point) ? undefined : batch.fateOf(task);
        if (fate) this.folder.save(point, fate);
      }
      batch.remove();
    }
    this.batches = this.batches.filter(({ name }) => names.has(name));
  }

  /** Whether or not this throws, the next look tells whether Slurm has the array. */
  async submit(cluster: Cluster, job: Job, points: readonly Point[], options: SweepOptions): Promise<void> {
    const { partition, time, memory, jobs } = options;
    const earlier = this.batches.filter((batch) => batch.cluster === cluster.name).map(({ name }) => name);
    const after = this.idsOf(earlier);
    const batch = Batch.create(this.folder.slurm, { job, points, cluster: cluster.name });
    this.batches.push(batch);
    const flags = {
      'job-name': batch.name,
      array: `0-${points.length - 1}${jobs ? `%${jobs}` : ''}`,
      // The cap holds within one array, so with a cap the arrays take turns.
      dependency: jobs && after.length > 0 ? `afterany:${after.join(':')}` : undefined,
      output: `${batch.folder.replaceAll('%', '%%')}/%a.log`,
      // The log of a task that is requeued must not say that it was cancelled.
      'open-mode': 'truncate',
      ...{ partition, time, mem: memory },
    };
    const given = Object.entries(flags).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
    await cluster.submit([...given, batch.script, process.execPath, TASK, resolve(this.folder.path), batch.folder]);
  }

  /** Cancels the whole array of each of these jobs. */
  async cancel(jobs: readonly LiveJob[]): Promise<void> {
    for (const [cluster, names] of this.byCluster()) {
      const ids = this.idsOf(names, jobs);
      if (ids.length > 0) await cluster.cancel(ids);
    }
  }

  private idsOf(names: readonly string[], jobs = this.live): string[] {
    return [...new Set(jobs.filter(({ name }) => names.includes(name)).map(({ id }) => id))];
  }

  private byCluster(): [Cluster, names: string[]][] {
    const namesOn = (name: string): string[] =>
      this.batches.flatMap((each) => (each.cluster === name ? each.name : []));
    return [...new Set(this.batches.map(({ cluster }) => cluster))].map((name) => [new Cluster(name), namesOn(name)]);
  }
}
