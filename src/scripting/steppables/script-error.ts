import { withPythonAdvice } from './python-spellings.js';

/** An error thrown by a steppable. The simulation stays as it was at that moment, and `run` can carry on from there. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  /** @internal */
  constructor(
    /** The name of the steppable's class. */
    readonly steppable: string,
    method: string,
    /** The step that was being taken. */
    readonly mcs: number,
    cause: unknown,
  ) {
    super(`${steppable}.${method} failed at step ${mcs}: ${describe(cause)}`, { cause });
    // The frames that matter are those where the script threw.
    const frames = cause instanceof Error ? (cause.stack?.match(/^ +at .*/gm) ?? []) : [];
    this.stack = [`${this.name}: ${this.message}`, ...frames].join('\n');
  }
}

function describe(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  return `${cause.name === 'Error' ? '' : `${cause.name}: `}${withPythonAdvice(cause.message)}`;
}
