import type { ModelPath } from '../diagnostics.js';
import type { Model } from '../model.js';
import type { FieldSpec, SolverName, SolverSpec } from '../solvers.js';

export const FE: readonly SolverName[] = ['DiffusionSolverFE', 'DiffusionSolverFE_OpenCL'];
export const FLEXIBLE = 'FlexibleDiffusionSolverFE';
export const FAST = 'FastDiffusionSolver2DFE';
export const REACTION = 'ReactionDiffusionSolverFE';
export const EXPLICIT: readonly SolverName[] = [...FE, FLEXIBLE, FAST, REACTION];
export const STEADY: readonly SolverName[] = ['SteadyStateDiffusionSolver2D', 'SteadyStateDiffusionSolver'];
export const KERNEL = 'KernelDiffusionSolver';
export const ADVECTION = 'AdvectionDiffusionSolverFE';

export interface SolvedField {
  readonly solver: SolverSpec;
  readonly field: FieldSpec;
  readonly path: ModelPath;
}

/** Every field of every solver, with its path in the model. */
export function solvedFields({ solvers = [] }: Model): SolvedField[] {
  return solvers.flatMap((solver, i) =>
    solver.fields.map((field, j) => ({ solver, field, path: ['solvers', i, 'fields', j] })),
  );
}

/** The names of the fields that hold one number at each site. */
export function scalarFieldNames(model: Model): string[] {
  const extra = (model.extraFields ?? []).filter(({ kind }) => kind === 'scalar');
  return [...solvedFields(model).map(({ field }) => field), ...extra].map(({ name }) => name);
}

/** The indices of the keys that already occurred earlier. */
export function repeats(keys: readonly unknown[]): number[] {
  const seen = new Set<unknown>();
  return keys.flatMap((key, i) => (seen.size === seen.add(key).size && key !== undefined ? [i] : []));
}
