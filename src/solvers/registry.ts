import { checkChoice } from '../model/checks.js';
import { EXPLICIT } from '../model/solver-families.js';
import type { SolverName, SolverSpec } from '../model/solvers.js';
import { diffusionPlan } from './explicit/diffusion.js';
import { explicitSolver } from './explicit/explicit-solver.js';
import { fast2dPlan } from './explicit/fast2d.js';
import { flexiblePlan } from './explicit/flexible.js';
import { reactionPlan } from './explicit/reaction.js';
import type { Solver, SolverContext, SolverFactory } from './solver.js';
import { withTimeSchemes } from './time-schemes/with-time-schemes.js';

const diffusionSolver = withTimeSchemes(diffusionPlan, (plan) => explicitSolver(plan, { canCompensate: true }));

// These bring numerics of their own, which other models need not wait for.
const steadySolver: SolverFactory = async (...given) =>
  (await import('./steady/steady-solver.js')).steadySolver(...given);
const kernelSolver: SolverFactory = async (...given) =>
  (await import('./kernel/kernel-solver.js')).kernelSolver(...given);
const advectionSolver: SolverFactory = async (...given) =>
  (await import('./advection/advection-solver.js')).advectionSolver(...given);

const SOLVERS: Readonly<Record<SolverName, SolverFactory>> = {
  DiffusionSolverFE: diffusionSolver,
  DiffusionSolverFE_OpenCL: diffusionSolver,
  FlexibleDiffusionSolverFE: explicitSolver(flexiblePlan),
  FastDiffusionSolver2DFE: explicitSolver(fast2dPlan),
  ReactionDiffusionSolverFE: explicitSolver(reactionPlan, { canCompensate: true }),
  SteadyStateDiffusionSolver2D: steadySolver,
  SteadyStateDiffusionSolver: steadySolver,
  KernelDiffusionSolver: kernelSolver,
  AdvectionDiffusionSolverFE: advectionSolver,
};

/** Builds the solver that a valid spec describes. */
export async function createSolver(spec: SolverSpec, context: SolverContext): Promise<Solver> {
  checkChoice('solver', spec.solver, Object.keys(SOLVERS));
  if (context.backend === 'gpu' && !EXPLICIT.includes(spec.solver)) {
    context.warn(`${spec.solver} runs on the CPU, because it has no GPU version`);
    return SOLVERS[spec.solver](spec, { ...context, backend: 'wasm' });
  }
  return SOLVERS[spec.solver](spec, context);
}
