import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError } from '../host/files/file-error.js';
import { PARTIAL } from '../host/node/files.js';
import { FRAME_FILES, OUTPUT_FORMATS, type OutputFormat } from '../output/frame.js';
import { SERIES_FILES } from '../output/series.js';
import { removeWhole, writeWhole } from '../host/files/whole-file.js';
import { MOVIE_FORMATS, type MovieFormat } from './request.js';

const REPORT = 'run.json';
const CHECKPOINT = 'checkpoint.ficklab';
const PLOTS = 'plots';
const SERIES = 'series';
const MOVIE_FRAMES = 'movie-frames.ficklab';
const PROGRESS_FILES = [CHECKPOINT, MOVIE_FRAMES, ...SERIES_FILES.map((pattern) => `${SERIES}/${pattern}`)];

/**
 * The folder into which a run writes. It may hold the user's own files too, even a model's `cells.piff`, so only the
 * files of the formats in use count as results.
 */
export class ResultsFolder {
  private readonly frameFiles: readonly string[];

  constructor(
    readonly path: string,
    readonly formats: readonly OutputFormat[],
    private readonly movieFormat?: MovieFormat,
  ) {
    const { formats: earlier, plots, movie } = this.readReport() ?? {};
    const used = OUTPUT_FORMATS.filter(
      (one) => formats.includes(one) || (Array.isArray(earlier) && earlier.includes(one)),
    );
    const plotFiles = (Array.isArray(plots) ? plots : []).flatMap((name) =>
      ['png', 'csv'].map((ending) => `${PLOTS}/${basename(String(name))}.${ending}`),
    );
    const movies = MOVIE_FORMATS.filter((one) => one === movieFormat || one === movie).map((one) => `movie.${one}`);
    this.frameFiles = [REPORT, ...movies, ...used.flatMap((format) => FRAME_FILES[format]), ...plotFiles];
  }

  get checkpoint(): string {
    return join(this.path, CHECKPOINT);
  }

  get series(): string {
    return join(this.path, SERIES);
  }

  get movie(): string {
    return join(this.path, `movie.${this.movieFormat}`);
  }

  get movieFrames(): string {
    return join(this.path, MOVIE_FRAMES);
  }

  get plots(): string {
    return join(this.path, PLOTS);
  }

  /** The first thing here that a run would write over. */
  get earlierResult(): string | undefined {
    return this.find([...this.frameFiles, ...PROGRESS_FILES])[0];
  }

  /** Makes the folder and tries writing to it, so that a run does not fail only at its end. */
  prepare(): void {
    const probe = join(this.path, `probe${PARTIAL}`);
    try {
      writeWhole(probe, ['probe']);
    } catch (error) {
      throw error instanceof FileError ? new FileError(this.path, error.problem, { cause: error }) : error;
    }
    const folders = new Set([SERIES, ...this.frameFiles.map(dirname)]);
    this.remove([...folders].map((folder) => `${folder}/*${PARTIAL}`));
  }

  /** Removes an earlier run's results. */
  clear(): void {
    this.remove([...this.frameFiles, ...PROGRESS_FILES]);
  }

  /** Removes the last frame, report first, so that a report always describes the files beside it. */
  clearFrame(): void {
    this.remove(this.frameFiles);
  }

  writeReport(report: object): void {
    writeWhole(join(this.path, REPORT), [`${JSON.stringify(report, null, 2)}\n`]);
  }

  /** Nothing, if there is none or it is not JSON. */
  readReport(): Record<string, unknown> | undefined {
    try {
      return JSON.parse(readFileSync(join(this.path, REPORT), 'utf8')) as Record<string, unknown>;
    } catch {
      return undefined;
    }
  }

  /** The names within the folder that match. */
  private find(patterns: readonly string[]): string[] {
    return patterns.flatMap((pattern) => {
      const [folder, [start, end]] = [dirname(pattern), basename(pattern).split('*')];
      if (!existsSync(join(this.path, end === undefined ? pattern : folder))) return [];
      if (end === undefined) return [pattern];
      const path = join(this.path, folder);
      const names = FileError.whileReading(path, () => readdirSync(path));
      return names.filter((name) => name.startsWith(start) && name.endsWith(end)).map((name) => join(folder, name));
    });
  }

  private remove(patterns: readonly string[]): void {
    for (const name of this.find(patterns)) removeWhole(join(this.path, name));
  }
}
