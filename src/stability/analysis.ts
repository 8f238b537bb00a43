import { CellTypes } from '../model/cell-types.js';
import type { Diagnostic } from '../model/diagnostics.js';
import { geometryOf, type Model } from '../model/model.js';
import { ADVECTION, isSteady, KERNEL, REACTION } from '../model/solver-families.js';
import { schemeOf } from '../solvers/explicit/scheme.js';
import { timePlan } from '../solvers/time-schemes/plan.js';
import type { Jacobian } from './reactions/jacobian.js';
import { jacobianOf } from './reactions/prepare.js';
import type { SchemeStability, StabilityFix, WallFlow } from './report.js';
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
  /** Among its solver's fields. */
  readonly index: number;
  readonly behaviour: Behaviour;
}

type Risk = 'expected' | 'possible' | 'none';

/** What the schemes of a valid model will do, worked out without running them. */
export class StabilityAnalysis {
  private readonly risks: Risk[] = [];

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
    return this.jacobians.some((_, solver) => this.dependsOnState(solver));
  }

  /** Whether an edited model has the same solvers, called as often. Edits share all that they leave alone. */
  holdsFor({ solvers, potts }: Model): boolean {
    return solvers === this.model.solvers && potts?.attemptsPerSite === this.model.potts?.attemptsPerSite;
  }

  /** The analysis of a model whose numbers have been steered. It keeps these reaction terms. */
  steeredTo(model: Model): StabilityAnalysis {
    return new StabilityAnalysis(model, this.jacobians);
  }

  /** The full report on every field. */
  fields(state?: State): SchemeStability[] {
    return this.jacobians
      .flatMap((_, solver) => this.examine(solver, state, false))
      .map((finding) => ({ ...assess(finding), walls: finding.behaviour.walls() }));
  }

  /** A warning for each field that is unstable. It costs next to nothing where a bound shows that none is. */
  warnings(state?: State): Diagnostic[] {
    return this.jacobians.flatMap((_, solver) =>
      (this.riskIn(solver) === 'none' ? [] : this.unstableIn(solver, state)).map((finding): Diagnostic => {
        const { name, summary, fixes } = assess(finding);
        const message = `field ${name} ${summary}${fixes.length > 0 ? `. To fix it, ${listed(fixes)}` : ''}`;
        return {
          severity: 'warning',
          message,
          path: ['solvers', solver, 'fields', finding.index, finding.behaviour.culprit],
        };
      }),
    );
  }

  /** Whether one of a solver's fields is unstable by the model alone, could become so as it runs, or cannot. */
  riskIn(solver: number): Risk {
    return (this.risks[solver] ??=
      this.unstableIn(solver).length > 0 ? 'expected' : this.dependsOnState(solver) ? 'possible' : 'none');
  }

  /** The cause and the fix, if a field is unstable or reacts with one that is. */
  instabilityOf(solver: number, field: number, state?: State): string | undefined {
    const unstable = this.unstableIn(solver, state);
    const own = unstable.find(({ index }) => index === field);
    const finding = own ?? (this.jacobians[solver] && unstable[0]);
    if (!finding) return undefined;
    const { subject, behaviour } = finding;
    const who = own ? 'its scheme' : `it reacts with field ${subject.field.name}, which`;
    return [`${who} is unstable, as ${behaviour.cause}`, listed(behaviour.fixes())].filter(Boolean).join('; ');
  }

  wallsOf(solver: number, field: number, state?: State): WallFlow[] {
    return behaviourOf(this.subjectsOf(solver, state, true)[field]).walls();
  }

  private dependsOnState(solver: number): boolean {
    return this.model.solvers![solver].solver === ADVECTION || this.jacobians[solver]?.uniform === false;
  }

  private unstableIn(solver: number, state?: State): Finding[] {
    const { solver: name } = this.model.solvers![solver];
    if (name === KERNEL || isSteady(name)) return [];
    const isUnstable = ({ subject, behaviour }: Finding): boolean =>
      callsPerStep(subject) > 0 && judge(behaviour.modes).verdict === 'unstable';
    const suspect = this.examine(solver, state, true).some(isUnstable);
    return suspect ? this.examine(solver, state, false).filter(isUnstable) : [];
  }

  private subjectsOf(index: number, state: State | undefined, quick: boolean): Subject[] {
    const { model } = this;
    const solver = model.solvers![index];
    const shared = { model, geometry: geometryOf(model), cellTypes: new CellTypes(model.cellTypes), solver };
    return solver.fields.map((field) => ({ ...shared, field, state, quick }));
  }

  private examine(solver: number, state: State | undefined, quick: boolean): Finding[] {
    const subjects = this.subjectsOf(solver, state, quick);
    const transports = subjects.map(behaviourOf);
    const jacobian = this.jacobians[solver];
    const linearisation = jacobian && { jacobian, samples: jacobian.extremes(state, quick) };
    return subjects.map((subject, index) => {
      if (!linearisation) return { subject, index, behaviour: transports[index] };
      const behaviour =
        subject.solver.solver === REACTION
          ? withReaction(subject, index, transports, linearisation)
          : withCoupling(index, transports[index], linearisation);
      return { subject, index, behaviour };
    });
  }
}

function listed(fixes: readonly StabilityFix[]): string {
  return fixes.map(({ description }) => description).join('; or ');
}

function behaviourOf(subject: Subject): Behaviour {
  const { solver, field, geometry, cellTypes } = subject;
  const scheme = schemeOf(solver, field, geometry, cellTypes);
  if (scheme) {
    const plan = timePlan(field, scheme.substeps);
    return plan ? timeSchemeBehaviour(subject, scheme, plan) : forwardEulerBehaviour(subject, scheme);
  }
  if (isSteady(solver.solver)) return steadyBehaviour(subject);
  return solver.solver === KERNEL ? kernelBehaviour(subject) : advectionBehaviour(subject);
}

function assess({ subject, behaviour }: Finding): Omit<SchemeStability, 'walls'> {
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
