import { host } from '#host';
import type { Context } from '../scripting/context.js';
import type { GuestOptions } from './guest.js';
import { programFrom, type Program, type PythonProject } from './program.js';

export interface PythonRestoreOptions extends GuestOptions {
  readonly python?: boolean;
  /** In place of the one that the snapshot names. */
  readonly project?: PythonProject;
}

/** Gives a restored simulation its Python back. No code is run, and no pickle read, until the simulation runs. */
export async function restorePython(context: Context, saved: Uint8Array, options: PythonRestoreOptions): Promise<void> {
  const program = programFrom(saved);
  program.project &&= options.project ?? program.project;
  context.guest = undefined;
  if (!program.project && !program.steppables) return;
  const obstacle = await obstacleTo(program, options.python);
  if (obstacle && options.python) throw new Error(`the snapshot's Python cannot be run: ${obstacle}`);
  if (obstacle) {
    const names = program.steppables?.map(({ name }) => name) ?? [];
    context.steppables.unclaimed = context.steppables.unclaimed.filter(({ name }) => !names.includes(name));
    return context.engine.warn(
      `the snapshot's Python is not run, so whatever its steppables do is missing; ${obstacle}`,
    );
  }
  const [{ PythonGuest }, { checksumOfProject }] = await Promise.all([
    import('./guest.js'),
    import('./project-files.js'),
  ]);
  if (program.project && program.checksum && program.checksum !== checksumOfProject(program.project)) {
    context.engine.warn(
      'the Python has changed since the snapshot; its code counts from here on, with the saved variables',
    );
  }
  new PythonGuest(context, program, options).enrol();
}

async function obstacleTo({ project, cells }: Program, python: boolean | undefined): Promise<string | undefined> {
  if (python === false) return 'to run it, do not turn Python off';
  if (host.whyNoProgram) return host.whyNoProgram('Python');
  if (cells.length > 0 && !python)
    return 'it holds the code of %%python cells, so if you trust it give the option python: true';
  if (project && !host.files.exists(project.script))
    return `${project.script} is gone, so give the option project, with the .cc3d file`;
  return (await import('./process/interpreter.js')).whyNoPython();
}
