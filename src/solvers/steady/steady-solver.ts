import type { Tools } from '../../numerics/helmholtz/direct-solver.js';
import { referenceKernels } from '../../numerics/helmholtz/reference-kernels.js';
import { linkKernels } from '../../numerics/helmholtz/wasm/link.js';
import { compileKernels } from '../../numerics/helmholtz/wasm/module.js';
import { Workspace } from '../../numerics/workspace.js';
import { boundsScan } from '../shared/bounds-scan.js';
import { initialValues } from '../shared/initial-values.js';
import { Secretions } from '../shared/secretion.js';
import type { SolverContext, SolverFactory } from '../solver.js';
import { limitEquation } from './limit-equation.js';
import { LimitField } from './limit-field.js';
import { steadySources } from './sources.js';
import { SteadyField } from './steady-field.js';

/** The edges are looked at in this many first calls, and then once in as many. */
const LOOK_EVERY = 16;

/** With fewer sites than this for each, a thread costs more than it gains. */
const LEAST_SITES = 50_000;

/** `SteadyStateDiffusionSolver2D` and `SteadyStateDiffusionSolver`: each call solves each field from its sources. */
export const steadySolver: SolverFactory = async (spec, context) => {
  const start = await initialValues(spec.fields, context);
  const workspace = new Workspace(context.arena);
  const tools = await toolsFor(
    context,
    workspace,
    spec.fields.some(({ longTimeLimit }) => !longTimeLimit),
  );
  const secretions = new Secretions(context);
  const fields = spec.fields.map((settings, index) => {
    const field = context.fields[index];
    return settings.longTimeLimit
      ? new LimitField(
          limitEquation(spec, settings, context.grid, context.cellTypes),
          field,
          steadySources(settings, field, context, secretions),
          context,
        )
      : new SteadyField(settings, field, steadySources(settings, field, context, secretions, tools), context, tools);
  });
  let calls = 0;
  return {
    start,
    bounds: await boundsScan(context),
    step() {
      calls++;
      context.clock.moveTo(1);
      for (const field of fields) field.step(calls < LOOK_EVERY || calls % LOOK_EVERY === 0);
    },
    save: () => calls,
    restore: (state) => void (calls = typeof state === 'number' ? state : 0),
    afterScripts: () => fields.forEach((field) => field.traps?.afterScripts()),
    dispose() {
      workspace.dispose();
      secretions.dispose();
    },
  };
};

async function toolsFor(context: SolverContext, arena: Workspace, solvesDirectly: boolean): Promise<Tools> {
  const { backend, grid, threads } = context;
  if (backend === 'js' || !solvesDirectly) return { arena, kernels: referenceKernels };
  const module = await compileKernels();
  const kernels = linkKernels(module, context.arena.memory);
  const count = Math.min(threads?.count ?? 1, Math.floor(grid.siteCount / LEAST_SITES));
  if (!threads || count < 2) return { arena, kernels };
  await threads.start(context.arena.memory);
  return { arena, kernels, team: { threads, count, module } };
}
