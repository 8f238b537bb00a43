import type { SolverName, SolverSpec } from './solvers.js';

export const DIFFUSION_FE: readonly SolverName[] = ['DiffusionSolverFE', 'DiffusionSolverFE_OpenCL'];
export const FLEXIBLE = 'FlexibleDiffusionSolverFE';
export const FAST = 'FastDiffusionSolver2DFE';
export const REACTION = 'ReactionDiffusionSolverFE';
export const EXPLICIT: readonly SolverName[] = [...DIFFUSION_FE, FLEXIBLE, FAST, REACTION];
export const STEADY: readonly SolverName[] = ['SteadyStateDiffusionSolver2D', 'SteadyStateDiffusionSolver'];
export const KERNEL = 'KernelDiffusionSolver';
export const ADVECTION = 'AdvectionDiffusionSolverFE';

/** Whether the solver works in sites and steps, and takes as many substeps as stability needs. */
export function choosesSubsteps(solver: SolverName): boolean {
  return DIFFUSION_FE.includes(solver) || solver === REACTION;
}

export function isSteady(solver: SolverName): boolean {
  return STEADY.includes(solver);
}

/** Whether the solver takes the updates that `deltaT` and `extraTimesPerMcs` give it, and chooses none itself. */
export function takesGivenSteps({ solver }: SolverSpec): boolean {
  return solver === FLEXIBLE || solver === FAST;
}
