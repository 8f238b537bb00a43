import { checkChoice } from '../model/checks.js';
import type { SolverSpec } from '../model/solvers.js';
import type { ValuesOf } from '../settings/setting.js';
import { advection } from './advection/index.js';
import { alternating } from './alternating/index.js';
import { diffusion, diffusionOnGpu } from './diffusion/index.js';
import { finiteVolume } from './finite-volume/index.js';
import { fast2d, flexible } from './flexible/index.js';
import { implicit } from './implicit/index.js';
import { kernel } from './kernel/index.js';
import type { SolverKind } from './kind.js';
import { reaction } from './reaction/index.js';
import { onClock } from './shared/timed-walls.js';
import type { Solver, SolverContext } from './solver.js';
import { steady, steady2d } from './steady/index.js';

/** In the order in which a message suggests them. */
const LISTED = [
  diffusion,
  diffusionOnGpu,
  flexible,
  fast2d,
  reaction,
  steady2d,
  steady,
  kernel,
  advection,
  finiteVolume,
  alternating,
  implicit,
] as const;

type Listed = (typeof LISTED)[number];
type ListedNames = { [Name in Listed['name']]: Name };
type AllOf<Union> = (Union extends unknown ? (part: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type OwnFieldSettings = ValuesOf<AllOf<NonNullable<Listed['fieldSettings']>>>;
export type OwnSolverSettings = ValuesOf<AllOf<NonNullable<Listed['solverSettings']>>>;

declare module '../model/solvers.js' {
  interface SolverNames extends ListedNames {}
  interface FieldSpec extends OwnFieldSettings {}
  interface SolverSpec extends OwnSolverSettings {}
}

export const SOLVERS: readonly SolverKind[] = LISTED;
export const SOLVER_NAMES = SOLVERS.map(({ name }) => name);

export function solverOf({ solver }: Pick<SolverSpec, 'solver'>): SolverKind {
  checkChoice('solver', solver, SOLVER_NAMES);
  return SOLVERS[SOLVER_NAMES.indexOf(solver)];
}

/** Builds the solver that a valid spec describes. */
export async function createSolver(given: SolverSpec, context: SolverContext): Promise<Solver> {
  const spec = await onClock(given, context.clock);
  const { create, gpu } = solverOf(spec);
  if (context.backend !== 'gpu' || gpu) return create(spec, context);
  context.warn(`${spec.solver} runs on the CPU, because it has no GPU version`);
  return create(spec, { ...context, backend: 'wasm' });
}
