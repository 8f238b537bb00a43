import type { StreamName } from './outputs/output.js';
import type { Converter } from './types/conversions.js';

/** What a kernel needs beside the host: `node-platform.ts`, or `browser/worker/main.ts`. */
export interface Platform {
  readonly converter: Converter;
  /** What `require` is in a cell. */
  readonly require: (specifier: string) => unknown;
  /** The saved copy of this kernel's notebook, if it has one. */
  notebookPath(): string | undefined;
  /** Diverts all that is printed. */
  captureStreams(write: (name: StreamName, text: string) => void): void;
  onUncaught(report: (error: unknown) => void): void;
  /** Runs a task, which can ask whether the code that runs just then is its own. */
  follow<Result>(task: (isOwn: () => boolean) => Promise<Result>): Promise<Result>;
  /** Settles once the promises that have been rejected so far are reported. */
  nextTurn(): Promise<void>;
}
