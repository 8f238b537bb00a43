import { host } from '#host';
import { findFile, missingFileFault } from '../host/files/find-file.js';
import { resolve } from '../host/files/paths.js';
import { ModelError } from '../model/diagnostics.js';
import type { Findings } from '../model/findings.js';
import type { PythonProject } from '../python/program.js';
import type { ModelFiles } from './load-model.js';
import { leftOut, REPLACED } from './python-script.js';

export interface PythonOption {
  /**
   * Whether a project's Python runs. By default it does, unless steppables are registered before the first step, or its
   * script or a Python is missing; then it is left out with a warning. `true` runs it beside them, or fails.
   */
  python?: boolean;
}

export interface PythonChoice extends PythonOption {
  /** Whether a script in TypeScript is to be attached. */
  readonly scripted?: boolean;
  /** Why the Python is left out if `python` is false, and how to have it. */
  readonly pythonAdvice?: string;
}

/** The project's Python, if it is to run. If not, `findings` is told why. */
export async function pythonOf(
  path: string,
  files: ModelFiles,
  { python, scripted, pythonAdvice }: PythonChoice,
  findings: Findings,
): Promise<PythonProject | undefined> {
  const { script: named, folders, hasModel } = files;
  if (!named) return undefined;
  const without = (reason: string): undefined => void findings.add(leftOut(named, reason));
  if (python === false) return without(pythonAdvice ?? 'to run it, do not turn Python off');
  if (python === undefined && scripted && hasModel) return without(REPLACED);
  const script = findFile(named.text, folders);
  const fault = script
    ? (host.whyNoProgram?.('Python') ?? (await import('../python/process/interpreter.js')).whyNoPython())
    : missingFileFault(named.text, folders);
  if (!fault) return { file: resolve(path), script: resolve(script!) };
  if (python === undefined && hasModel)
    return without(`${fault}. Or attach steppables with --script FILE.ts or sim.register()`);
  named.error(`names "${named.text}", which cannot be run: ${fault}`);
  throw new ModelError(findings.all);
}
