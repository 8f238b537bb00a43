import { CommanderError } from 'commander';
import { NoGpuError } from '../host/host.js';
import { formatDiagnostic, ModelError } from '../model/diagnostics.js';
import { FileError } from '../host/files/file-error.js';
import { RefusedError } from '../project/refused-error.js';
import { placeOf, userFrames } from '../host/user-frames.js';
import { messageOf } from '../python/python-error.js';

export const FAILED = 1;
export const BAD_INPUT = 2;

/** Prints what went wrong and gives the exit code. Only an error in a user's script shows a stack. */
export function reportFailure(error: unknown, place = 'ficklab'): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  console.error(describe(error, place));
  return [ModelError, RefusedError, NoGpuError].some((kind) => error instanceof kind) ? BAD_INPUT : FAILED;
}

function describe(error: unknown, place: string): string {
  if (error instanceof ModelError) return error.diagnostics.map(formatDiagnostic).join('\n');
  if (error instanceof RefusedError) return error.message;
  if (error instanceof FileError) return `${error.path}: error: ${error.problem}`;
  const frames = userFrames(error);
  const message = messageOf(error);
  return [`${placeOf(frames[0]) ?? place}: error: ${message}`, ...frames].join('\n');
}
