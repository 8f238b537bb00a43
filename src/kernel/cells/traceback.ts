import { host } from '#host';
import { formatDiagnostic, ModelError } from '../../model/diagnostics.js';
import type { Failure } from '../../notebooks/notebook.js';
import { userFrames } from '../../host/user-frames.js';
import { parse } from '../../compiler/typescript.js';
import { CellError } from './cell-error.js';

/** Starts the name of a cell's JavaScript, which shows only where the source map has no place for it. */
export const COMPILED_SCHEME = 'compiled://';
const CELL_SCHEME = /\bcell:(?=In\[)/g;
const CELL_PLACE = /(In\[[\d.]+\]):(\d+):(\d+)/;

/** Code that is not counted is numbered after the last cell that was: `In[3.1]`. */
export function cellLabel(executionCount: number, uncounted?: number): string {
  return `In[${executionCount}${uncounted ? `.${uncounted}` : ''}]`;
}

/** What a cell is called in a stack trace. */
export function cellUrl(label: string): string {
  return `cell:${label}`;
}

/** Describes errors by the lines of the cells that they passed through. */
export class Tracebacks {
  private readonly sources = new Map<string, string>();

  remember(label: string, source: string): void {
    this.sources.set(label, source);
  }

  describe(error: unknown, label: string): Failure {
    if (!isError(error)) {
      const evalue = typeof error === 'string' ? error : host.inspect(error);
      return { ename: 'Error', evalue, traceback: [`${red('Thrown')}: ${evalue}`] };
    }
    const evalue = String(error.message).replace(CELL_SCHEME, '');
    return { ename: error.name, evalue, traceback: this.lines(error, evalue, label) };
  }

  private lines(error: Error, message: string, label: string): string[] {
    if (error instanceof CellError) {
      const file = parse(this.sources.get(label) ?? '');
      return error.problems.flatMap(({ offset, message }) => {
        const { line, character } = file.getLineAndCharacterOfPosition(Math.min(offset, file.text.length));
        const place = `${label}:${line + 1}:${character + 1}`;
        return [`${place}: ${red('error')}: ${message}`, ...this.excerpt(place)];
      });
    }
    if (error instanceof ModelError) {
      return error.diagnostics.map(formatDiagnostic).flatMap((line) => [line, ...this.excerpt(line)]);
    }
    const frames = framesOf(error);
    const innermost = frames.find((frame) => CELL_PLACE.test(frame)) ?? '';
    const cause = error.cause instanceof Error && !message.includes(error.cause.message) ? error.cause : undefined;
    return [
      `${red(error.name)}: ${message}`,
      ...this.excerpt(innermost),
      ...frames,
      ...(cause ? [`Caused by ${cause.name}: ${cause.message}`] : []),
    ];
  }

  /** The line of the cell that `text` points to, if it points to one, with a mark under the column. */
  private excerpt(text: string): string[] {
    const [, label, line, column] = CELL_PLACE.exec(text) ?? [];
    const source = this.sources.get(label)?.split(/\r\n?|\n/)[Number(line) - 1];
    if (source === undefined) return [];
    const indent = source.slice(0, Number(column) - 1).replace(/[^\t]/g, ' ');
    return [`  ${line} | ${source}`, `  ${' '.repeat(line.length)} | ${indent}${red('^')}`];
  }
}

/** The frames in cells and in the user's files, less those of the code that the kernel wraps around a cell. */
function framesOf(error: Error): string[] {
  return userFrames(error)
    .filter((line) => !line.includes(COMPILED_SCHEME))
    .map((line) => line.replace(CELL_SCHEME, '').replace(/at (?:async )?(?:eval|<anonymous>) \((.*)\)$/, 'at $1'));
}

/** One from another realm is no instance of this one's Error. */
function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

function red(text: string): string {
  return `\u001b[31m${text}\u001b[39m`;
}
