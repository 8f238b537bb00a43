import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from './file-error.js';
import { FRAME_ENTRIES } from './frame.js';
import { PARTIAL, writeWhole } from './whole-file.js';

const REPORT = 'run.json';
const CHECKPOINT = 'checkpoint.ficklab';
const SERIES = 'series';

/** Everything that a run writes. Whatever else is in its folder is left alone. */
const ENTRIES = [REPORT, CHECKPOINT, SERIES, ...FRAME_ENTRIES];

/** The folder into which a run writes. */
export class ResultsFolder {
  constructor(readonly path: string) {}

  get checkpoint(): string {
    return join(this.path, CHECKPOINT);
  }

  get series(): string {
    return join(this.path, SERIES);
  }

  /** The first thing here that a run would write over. */
  get earlierResult(): string | undefined {
    return ENTRIES.find((name) => existsSync(join(this.path, name)));
  }

  /** Makes the folder and tries writing to it, so that a run does not fail only at its end. */
  prepare(): void {
    const probe = join(this.path, `probe${PARTIAL}`);
    try {
      writeWhole(probe, ['probe']);
    } catch (error) {
      throw error instanceof FileError ? new FileError(this.path, error.problem, { cause: error }) : error;
    }
    const partials = readdirSync(this.path).filter((name) => name.endsWith(PARTIAL));
    this.remove(partials.map((name) => join(this.path, name)));
  }

  /** Removes an earlier run's results. */
  clear(): void {
    this.remove(ENTRIES.map((name) => join(this.path, name)));
  }

  /** Removes the last frame, report first, so that a report always describes the files beside it. */
  clearFrame(): void {
    this.remove([REPORT, ...FRAME_ENTRIES].map((name) => join(this.path, name)));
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

  private remove(paths: readonly string[]): void {
    for (const path of paths) FileError.whileWriting(path, () => rmSync(path, { recursive: true, force: true }));
  }
}
