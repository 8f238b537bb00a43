import { host } from '#host';
import { namesIn } from '../../host/files/find-file.js';
import { join, resolve } from '../../host/files/paths.js';
import { readWhole, removeWhole, writeWhole } from '../../host/files/whole-file.js';
import { RefusedError } from '../../project/refused-error.js';
import type { Point, PointResult } from '../job.js';
import type { Entry } from './columns.js';
import { readStored, writeStored } from './stored.js';
import { difference, merged, type Study } from './study.js';

const STUDY = 'sweep.json';
const TABLE = 'results.csv';
const POINTS = 'points';

/** The folder into which a sweep writes. Each point is stored as it ends, so a sweep can be stopped at any moment. */
export class SweepFolder {
  constructor(readonly path: string) {}

  get table(): string {
    return join(this.path, TABLE);
  }

  /** Holds the job arrays that have yet to be collected. */
  get slurm(): string {
    return resolve(this.path, 'slurm');
  }

  /** Readies the folder for a study. Results of another are not mixed with its own, nor discarded unasked. */
  open(study: Study, overwrite: boolean): void {
    const path = join(this.path, STUDY);
    const earlier = !overwrite && host.files.exists(path) ? readStored<Study>(path) : undefined;
    const changed = earlier && difference(earlier, study);
    if (earlier && !changed) return writeStored(path, merged(earlier, study));

    if (namesIn(this.slurm).length > 0) throw this.uncollected();
    if (
      !overwrite &&
      (earlier ? this.holdsResults() : [TABLE, POINTS].some((name) => host.files.exists(join(this.path, name))))
    ) {
      const what = changed ? `the results of a sweep with a different ${changed}` : 'results that are not of a sweep';
      throw RefusedError.at(this.path, `this folder holds ${what}; choose another --out, or add --overwrite`);
    }
    this.remove(TABLE, POINTS);
    writeStored(path, study);
  }

  uncollected(): RefusedError {
    const fix = 'collect them with the command that submitted them, or scancel them and delete this folder';
    return RefusedError.at(this.slurm, `this sweep has jobs on Slurm; ${fix}`);
  }

  storedIds(): string[] {
    return namesIn(join(this.path, POINTS)).flatMap((name) => /^(\w+)\.json$/.exec(name)?.[1] ?? []);
  }

  has({ id }: Point): boolean {
    return host.files.exists(this.fileOf(id, 'json'));
  }

  /** The record comes last, so that it never stands for an archive that is yet to be written. */
  save(point: Point, { archive, ...outcome }: PointResult): void {
    if (archive?.length) writeWhole(this.fileOf(point.id, 'npz'), archive);
    writeStored(this.fileOf(point.id, 'json'), { ...point, index: undefined, ...outcome });
  }

  forget({ id }: Point): void {
    this.remove(join(POINTS, `${id}.json`), join(POINTS, `${id}.npz`));
  }

  entryOf(point: Point): Entry {
    if (!this.has(point)) return { ...point, status: 'missing', reason: 'it has not run yet' };
    return { ...readStored<Entry>(this.fileOf(point.id, 'json')), ...point };
  }

  archiveOf({ id }: Point): Uint8Array {
    return readWhole(this.fileOf(id, 'npz'));
  }

  /** Points that only found a mistake in the model or the script need not outlive its mending. */
  private holdsResults(): boolean {
    const isResult = ({ status }: Entry): boolean => status !== 'invalid' && status !== 'failed';
    return this.storedIds().some((id) => isResult(readStored(this.fileOf(id, 'json'))));
  }

  private fileOf(id: string, ending: 'json' | 'npz'): string {
    return join(this.path, POINTS, `${id}.${ending}`);
  }

  private remove(...names: string[]): void {
    for (const name of names) removeWhole(join(this.path, name));
  }
}
