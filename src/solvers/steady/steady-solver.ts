import { referenceKernels } from '../../numerics/helmholtz/reference-kernels.js';
import { wasmKernels } from '../../numerics/helmholtz/wasm/kernels.js';
import { Workspace } from '../../numerics/workspace.js';
import { boundsScan } from '../bounds-scan.js';
import { initialValues } from '../initial-values.js';
import { Secretions } from '../secretion.js';
import type { SolverFactory } from '../solver.js';
import { steadySources } from './sources.js';
import { SteadyField } from './steady-field.js';

/** `SteadyStateDiffusionSolver2D` and `SteadyStateDiffusionSolver`: each call solves each field from its sources. */
export const steadySolver: SolverFactory = async (spec, context) => {
  const start = await initialValues(spec.fields, context.fields);
  const kernels = context.backend === 'js' ? referenceKernels : await wasmKernels(context.arena);
  const workspace = new Workspace(context.arena);
  const tools = { arena: workspace, kernels };
  const secretions = new Secretions(context);
  const fields = spec.fields.map((settings, index) => {
    const field = context.fields[index];
    const sources = steadySources(settings, field, context, secretions, tools);
    return new SteadyField(settings, field, sources, context, tools);
  });
  return {
    start,
    bounds: await boundsScan(context),
    step: () => fields.forEach((field) => field.step()),
    afterScripts: () => fields.forEach((field) => field.traps?.afterScripts()),
    dispose() {
      workspace.dispose();
      secretions.dispose();
    },
  };
};
