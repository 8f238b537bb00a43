import { isAbsolute, isWithin, relative } from '../host/files/paths.js';
import type { Diagnostic } from '../model/diagnostics.js';

/** A line of the user's Python. */
export type Frame = readonly [file: string, line: number, column: number, functionName: string];

export interface Failure {
  /** The name of the exception's class. */
  readonly kind: string;
  readonly text: string;
  /** Innermost first. */
  readonly frames: readonly Frame[];
}

/** An exception of Python's. Its stack has the user's frames in JavaScript's form, so both are reported alike. */
export class PythonError extends Error {
  readonly frames: readonly Frame[];

  constructor({ kind, text, frames }: Failure) {
    super(text || 'the script was stopped here');
    this.name = kind;
    this.frames = frames;
    const lines = frames.map(([file, line, column, name]) => `    at ${name} (${shown(file)}:${line}:${column})`);
    this.stack = [`${kind}: ${this.message}`, ...lines].join('\n');
  }
}

/** Python's messages count on the name of their class. */
export function messageOf(error: unknown): string {
  if (error instanceof PythonError) return `${error.name}: ${error.message}`;
  return error instanceof Error ? error.message : String(error);
}

export function diagnosticAt(
  frame: Frame | null | undefined,
  severity: Diagnostic['severity'],
  message: string,
): Diagnostic {
  return { severity, message, ...(frame && { file: shown(frame[0]), line: frame[1], column: frame[2] }) };
}

/** Python works in the project's folder, so it has every path whole. */
export function shown(file: string): string {
  return isAbsolute(file) && isWithin('.', file) ? relative('.', file) : file;
}
