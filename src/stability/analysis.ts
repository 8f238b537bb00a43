import { CellTypes } from '../model/cell-types.js';
import type { Diagnostic } from '../model/diagnostics.js';
import { geometryOf, type Model } from '../model/model.js';
import { schemeOf } from '../solvers/explicit/scheme.js';
import { isSteady } from '../solvers/steady/settings.js';
import { timePlan } from '../solvers/time-schemes/plan.js';
import type { Jacobian } from './reactions/jacobian.js';
import { jacobianOf } from './reactions/prepare.js';
import type { FieldStability } from './report.js';
import { advectionBehaviour } from './schemes/advection.js';
import type { Behaviour } from './schemes/behaviour.js';
import { forwardEulerBehaviour } from './schemes/forward-euler.js';
import { kernelBehaviour } from './schemes/kernel.js';
import { withCoupling, withReaction } from './schemes/reacting.js';
import { steadyBehaviour } from './schemes/steady.js';
import { timeSchemeBehaviour } from './schemes/time-scheme.js';
import { callsPerStep, type State, type Subject } from './subject.js';
import { forecast, summarise } from './summary.js';
import { judge } from './verdict.js';

interface Finding {
  readonly subject: Subject;
  readonly behaviour: Behaviour;
}

/** What the schemes of a valid model will do, worked out without running them. */
export class StabilityAnalysis {
  static async of(model: Model): Promise<StabilityAnalysis> {
    return new StabilityAnalysis(model, await Promise.all((model.solvers ?? []).map(jacobianOf)));
  }

  private constructor(
    readonly model: Model,
    /** By solver. */
    private readonly jacobians: readonly (Jacobian | undefined)[],
  ) {}

  /** Whether a verdict depends on the cells or the values. All others follow from the model alone. */
  get needsState(): boolean {
    const onCells = this.model.solvers?.some(({ solver }) => solver === 'AdvectionDiffusionSolverFE');
    return onCells || this.jacobians.some((jacobian) => jacobian && !jacobian.uniform);
  }

  /** The full report on every field. */
  fields(state?: State): FieldStability[] {
    return this.jacobians
      .flatMap((_, solver) => this.examine(solver, state, false))
      .map((finding) => ({ ...assess(finding), walls: finding.behaviour.walls() }));
  }

  /** A warning for each field that is unstable. It costs next to nothing where a bound shows that none is. */
  warnings(state?: State): Diagnostic[] {
    const isUnstable = ({ subject, behaviour }: Finding): boolean =>
      callsPerStep(subject) > 0 && judge(behaviour.modes).verdict === 'unstable';
    return this.jacobians.flatMap((_, solver) => {
      if (!this.examine(solver, state, true).some(isUnstable)) return [];
      return this.examine(solver, state, false).flatMap((finding, field): Diagnostic[] => {
        const path = ['solvers', solver, 'fields', field, finding.behaviour.culprit];
        return isUnstable(finding) ? [{ severity: 'warning', message: explain(assess(finding)), path }] : [];
      });
    });
  }

  private examine(solverIndex: number, state: State | undefined, quick: boolean): Finding[] {
    const { model } = this;
    const solver = model.solvers![solverIndex];
    const shared = { model, geometry: geometryOf(model), cellTypes: new CellTypes(model.cellTypes), solver };
    const subjects = solver.fields.map((field): Subject => ({ ...shared, field, state, quick }));
    const transports = subjects.map(behaviourOf);
    const jacobian = this.jacobians[solverIndex];
    const linearisation = jacobian && { jacobian, samples: jacobian.extremes(state) };
    return subjects.map((subject, index) => {
      if (!linearisation) return { subject, behaviour: transports[index] };
      const behaviour =
        solver.solver === 'ReactionDiffusionSolverFE'
          ? withReaction(subject, index, transports, linearisation)
          : withCoupling(index, transports[index], linearisation);
      return { subject, behaviour };
    });
  }
}

/** A field's verdict and its fixes, as one message. */
export function explain({ name, summary, fixes }: Omit<FieldStability, 'walls'>): string {
  const remedies = fixes.map(({ description }) => description).join('; or ');
  return `field ${name} ${summary}${remedies && `. To fix it, ${remedies}`}`;
}

function behaviourOf(subject: Subject): Behaviour {
  const { solver, field, geometry, cellTypes } = subject;
  const scheme = schemeOf(solver, field, geometry, cellTypes);
  if (scheme) {
    const plan = timePlan(field, scheme.substeps);
    return plan ? timeSchemeBehaviour(subject, scheme, plan) : forwardEulerBehaviour(subject, scheme);
  }
  if (isSteady(solver.solver)) return steadyBehaviour(subject);
  return solver.solver === 'KernelDiffusionSolver' ? kernelBehaviour(subject) : advectionBehaviour(subject);
}

function assess({ subject, behaviour }: Finding): Omit<FieldStability, 'walls'> {
  const { substeps, diffusionNumber, limit, stiffness, modes, advice } = behaviour;
  const judgement = judge(modes);
  const { verdict, amplification, lowestMultiplier } = judgement;
  const stable = verdict !== 'unstable';
  const coming = forecast(judgement, substeps * callsPerStep(subject));
  return {
    name: subject.field.name,
    solver: subject.solver.solver,
    substeps,
    stable,
    amplification,
    lowestMultiplier,
    verdict,
    exact: modes.exact,
    summary: summarise(behaviour, judgement, coming, subject.field.thresholds?.max !== undefined),
    diffusionNumber,
    limit,
    stiffness,
    stepsToShow: stable ? undefined : coming.fromRounding,
    fixes: stable && verdict !== 'marginal' ? [] : behaviour.fixes(),
    advice,
  };
}
