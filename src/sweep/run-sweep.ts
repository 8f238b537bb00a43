import { listOf } from '../model/checks.js';
import { frontEnd } from '../scripting/front-end.js';
import type { Observer } from '../engine/observer.js';
import { namesIn } from '../host/files/find-file.js';
import { writeWhole } from '../host/files/whole-file.js';
import { RefusedError } from '../project/refused-error.js';
import type { Job, Point, PointResult } from './job.js';
import type { SweepOptions } from './options.js';
import { placesOf } from './places/choose.js';
import type { Place } from './places/place.js';
import { PointQueue } from './places/queue.js';
import { planSweep } from './plan/plan.js';
import type { Axes } from './plan/points.js';
import { csvOf, type Entry } from './results/columns.js';
import { studyOf } from './results/study.js';
import { SweepFolder } from './results/sweep-folder.js';

export interface SweepResults {
  readonly axes: Axes;
  readonly entries: readonly Entry[];
  readonly folder: SweepFolder;
  /** How many of the points had ended before. */
  readonly reused: number;
}

/**
 * Runs the points that the folder lacks. However that ends, the table is written with a row for every point.
 * `progress` is told the number of points that have ended.
 */
export async function runSweep(
  model: string,
  out: string,
  options: SweepOptions,
  progress?: Observer,
): Promise<SweepResults> {
  const folder = new SweepFolder(out);
  const places = await placesOf(options, folder);
  const { job, axes, points, warnings } = await RefusedError.onFileError(() => planSweep(model, options));
  frontEnd().warn(warnings);
  const missing = await RefusedError.onFileError(() => missingPoints(folder, job, points, options));

  const reused = points.length - missing.length;
  let ended = reused;
  const onFinish = (point: Point, result?: PointResult): void => {
    if (result) folder.save(point, result);
    ended++;
    void progress?.observe?.(ended);
  };
  const queue = new PointQueue(missing, onFinish, warn);
  const { signal } = options;
  const stop = (): void => queue.stop(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', stop);
  await progress?.begin?.({ from: reused, to: points.length });
  const failure = await workOff(places, job, queue);
  signal?.removeEventListener('abort', stop);
  await progress?.end?.(ended);

  const entries = points.map((point) => folder.entryOf(point));
  writeWhole(folder.table, [csvOf(axes.keys(), entries)]);
  if (failure) throw failure;
  queue.signal.throwIfAborted();
  return { axes, entries, folder, reused };
}

function missingPoints(folder: SweepFolder, job: Job, points: readonly Point[], options: SweepOptions): Point[] {
  if (!listOf(options.on).includes('slurm') && namesIn(folder.slurm).length > 0) throw folder.uncollected();
  folder.open(studyOf(job), options.overwrite ?? false);
  const isMissing = (point: Point): boolean => {
    const { status } = folder.entryOf(point);
    return options.retry ? status !== 'ok' : status === 'missing';
  };
  const missing = points.filter(isMissing);
  if (options.retry) for (const point of missing) folder.forget(point);
  return missing;
}

/** A place that fails leaves its points to the others. Gives the error of the last, if none is left. */
async function workOff(places: readonly Place[], job: Job, queue: PointQueue): Promise<Error | undefined> {
  let working = places.length;
  let failure: Error | undefined;
  const work = (place: Place): Promise<void> =>
    place.work(job, queue).catch((cause: Error) => {
      const problem = `${place.name}: ${cause.message}`;
      if (queue.signal.aborted) return;
      if (--working > 0 || queue.size === 0) warn(`${problem}. Its points go to the others`);
      else failure = new Error(problem, { cause });
    });
  await Promise.all(places.map(work));
  return failure;
}

function warn(message: string): void {
  frontEnd().warn([{ severity: 'warning', file: 'ficklab', message }]);
}
