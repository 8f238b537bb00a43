import { Field } from '../../lattice/field.js';
import { isSteady } from '../../model/solver-families.js';
import type { SolverName, SolverSpec, SweepSecretionSpec } from '../../model/solvers.js';
import { diffusionPlan } from '../../solvers/explicit/diffusion.js';
import type { Plan } from '../../solvers/explicit/explicit-solver.js';
import { fast2dPlan } from '../../solvers/explicit/fast2d.js';
import { flexiblePlan } from '../../solvers/explicit/flexible.js';
import { reactionPlan } from '../../solvers/explicit/reaction.js';
import { diffusionScheme, dividedTransport } from '../../solvers/explicit/scheme.js';
import { domainOf, secretionStages } from '../../solvers/program.js';
import { Secretions } from '../../solvers/secretion.js';
import type { SolverContext } from '../../solvers/solver.js';
import { limitEquation } from '../../solvers/steady/limit-equation.js';
import { timePlan } from '../../solvers/time-schemes/plan.js';
import { onClock } from '../../solvers/timed-walls.js';
import { averagingTally } from './kernel.js';
import { limitAuditor } from './limit.js';
import { replay, type Replay } from './replay.js';
import { steadyAuditor } from './steady.js';
import type { Auditor } from './terms.js';
import { implicitReplay, legendreReplay } from './time-schemes.js';

const PLANS: Partial<Record<SolverName, Plan>> = {
  FlexibleDiffusionSolverFE: flexiblePlan,
  FastDiffusionSolver2DFE: fast2dPlan,
  ReactionDiffusionSolverFE: reactionPlan,
};

/** An auditor that holds working arrays. */
export interface OwnedAuditor extends Auditor {
  dispose(): void;
}

/**
 * The auditor of one of a context's fields, under a solver or a sweep's secretion. It replays each call on copies in
 * double precision, so the run keeps its numbers, and what rounding takes from a term is left in the residual.
 */
export async function createAuditor(
  given: SolverSpec | SweepSecretionSpec,
  index: number,
  context: SolverContext,
): Promise<OwnedAuditor> {
  const spec = 'solver' in given ? await onClock(given, context.clock) : given;
  const { fields, grid, arena } = context;
  const secretions = new Secretions(context);
  if ('solver' in spec && isSteady(spec.solver)) {
    const settings = spec.fields[index];
    const auditor = settings.longTimeLimit
      ? limitAuditor(limitEquation(spec, settings, grid, context.cellTypes), fields[index], context, secretions)
      : steadyAuditor(settings, fields[index], context, secretions);
    return { ...auditor, dispose: () => secretions.dispose() };
  }
  const copies = fields.map(({ name }) => new Field(name, grid, arena, 'double'));
  const replays = await replaysOf(spec, index, { ...context, fields: copies }, secretions);
  return {
    before(terms) {
      copies.forEach(({ values }, i) => values.set(fields[i].values));
      for (const part of replays) part(terms);
    },
    dispose() {
      secretions.dispose();
      for (const { values } of copies) arena.release(values);
    },
  };
}

async function replaysOf(
  spec: SolverSpec | SweepSecretionSpec,
  index: number,
  context: SolverContext,
  secretions: Secretions,
): Promise<Replay[]> {
  const { grid, cellTypes } = context;
  const [field, domain] = [context.fields[index], domainOf(context)];
  const secretion = 'solver' in spec ? spec.fields[index].secretion : spec.secretion;
  const secreting = (): Replay => replay(secretionStages(field, secretions.sources(secretion)), field, domain);
  if (!('solver' in spec)) return [secreting()];

  const settings = spec.fields[index];
  if (spec.solver === 'KernelDiffusionSolver') {
    return settings.diffusion || settings.decay ? [secreting(), averagingTally(settings, field)] : [secreting()];
  }
  const plan = timePlan(settings, diffusionScheme(spec, settings, grid, cellTypes).substeps);
  if (!plan) return [replay(await (PLANS[spec.solver] ?? diffusionPlan)(spec, context, secretions), field, domain)];

  const secretesFirst = spec.scaleSecretion === false;
  const equation = {
    field,
    secretion: secretesFirst ? undefined : secretion,
    transport: (substeps: number) => dividedTransport(spec, settings, grid, cellTypes, { substeps, spacing: 1 }),
  };
  return [
    ...(secretesFirst ? [secreting()] : []),
    plan.scheme === 'RungeKuttaLegendre'
      ? legendreReplay(plan, equation, secretions, domain)
      : implicitReplay(plan, equation, secretions, domain),
  ];
}
