import { host } from '#host';
import { join } from '../../host/files/paths.js';
import { importScript } from '../../host/import-script.js';
import { Simulation } from '../../project/simulation.js';
import type { Job } from '../job.js';

/** Loads the formula parser, the assembler and the compiler, so that a process's first point has as much time as any. */
export async function warmUp({ script, project }: Job, folder: string): Promise<void> {
  const fields = [{ name: 'U', diffusion: 0.1, additionalTerm: '-U' }];
  const simulation = await Simulation.create({
    dim: { x: 4, y: 4, z: 1 },
    solvers: [{ solver: 'ReactionDiffusionSolverFE', fields }],
  });
  await simulation.run(1);
  if (project) await (await import('../../python/session.js')).Session.warmUp();
  if (!script) return;
  const empty = join(folder, 'empty.ts');
  host.files.write(empty, '', 'w');
  await importScript(empty);
}
