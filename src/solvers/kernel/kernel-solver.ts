import type { Field } from '../../lattice/field.js';
import type { FieldSpec } from '../../model/solvers.js';
import { createConvolution } from '../../numerics/convolution/convolution.js';
import { referenceKernels, type Layout } from '../../numerics/convolution/kernels.js';
import { wasmKernels } from '../../numerics/convolution/wasm-kernels.js';
import type { Program } from '../../numerics/explicit/backend.js';
import { Workspace } from '../../numerics/workspace.js';
import { boundsScan } from '../shared/bounds-scan.js';
import { initialValues } from '../shared/initial-values.js';
import { createSecretion } from '../shared/program.js';
import type { SolverContext, SolverFactory } from '../solver.js';
import { stencilOf, stencilSettings } from './stencil.js';

/** `KernelDiffusionSolver`: each field secretes, and is then averaged over a truncated Gaussian. */
export const kernelSolver: SolverFactory = async (spec, context) => {
  const start = await initialValues(spec.fields, context);
  const programs: Program[] = [];
  for (const [index, settings] of spec.fields.entries()) {
    const field = context.fields[index];
    programs.push(await createSecretion(settings.secretion, field, context));
    if (settings.diffusion || settings.decay) programs.push(await createAveraging(settings, field, context));
  }
  return {
    start,
    bounds: await boundsScan(context),
    // None of these programs runs on a GPU, so each is done when it returns.
    step: () => programs.forEach((program) => void program.run()),
    dispose: () => programs.forEach((program) => program.dispose()),
  };
};

async function createAveraging(
  spec: FieldSpec,
  field: Field,
  { grid, arena, backend }: SolverContext,
): Promise<Program> {
  const { blockSize } = stencilSettings(spec, grid.dim);
  const workspace = new Workspace(arena);
  const kernels = backend === 'js' ? referenceKernels : (layout: Layout) => wasmKernels(layout, arena, workspace);
  const convolve = await createConvolution(
    grid,
    stencilOf(spec, grid.dim),
    blockSize,
    kernels,
    workspace,
    field.precision,
  );
  return { run: () => convolve(field.values), dispose: () => workspace.dispose() };
}
