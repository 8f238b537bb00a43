import { existsSync } from 'node:fs';
import type { Context } from '../scripting/context.js';
import { PythonGuest, type GuestOptions } from './guest.js';
import { whyNoPython } from './process/interpreter.js';
import { programFrom, type Program, type PythonProject } from './program.js';
import { checksumOfProject } from './project-files.js';

export interface PythonRestoreOptions extends GuestOptions {
  readonly python?: boolean;
  /** In place of the one that the snapshot names. */
  readonly project?: PythonProject;
}

/** Gives a restored simulation its Python back. No code is run, and no pickle read, until the simulation runs. */
export function restorePython(context: Context, saved: Uint8Array, options: PythonRestoreOptions): void {
  const program = programFrom(saved);
  program.project &&= options.project ?? program.project;
  context.guest = undefined;
  if (!program.project && !program.steppables) return;
  const obstacle = obstacleTo(program, options.python);
  if (obstacle && options.python) throw new Error(`the snapshot's Python cannot be run: ${obstacle}`);
  if (obstacle) {
    const names = program.steppables?.map(({ name }) => name) ?? [];
    context.steppables.unclaimed = context.steppables.unclaimed.filter(({ name }) => !names.includes(name));
    return context.engine.warn(
      `the snapshot's Python is not run, so whatever its steppables do is missing; ${obstacle}`,
    );
  }
  if (program.project && program.checksum && program.checksum !== checksumOfProject(program.project)) {
    context.engine.warn(
      'the Python has changed since the snapshot; its code counts from here on, with the saved variables',
    );
  }
  new PythonGuest(context, program, options).enrol();
}

function obstacleTo({ project, cells }: Program, python: boolean | undefined): string | undefined {
  if (python === false) return 'to run it, do not turn Python off';
  if (cells.length > 0 && !python)
    return 'it holds the code of %%python cells, so if you trust it give the option python: true';
  if (project && !existsSync(project.script))
    return `${project.script} is gone, so give the option project, with the .cc3d file`;
  return whyNoPython();
}
