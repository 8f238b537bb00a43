import { CellTypes } from '../model/cell-types.js';
import type { Diagnostic } from '../model/diagnostics.js';
import { geometryOf, type Model } from '../model/model.js';
import { solverOf } from '../solvers/list.js';
import { accuracyAdvice, growthOf, lingeringShare, type Growth } from '../stability/accuracy.js';
import { swingGrows, type Behaviour } from '../stability/behaviour.js';
import type { Jacobian } from '../stability/reactions/jacobian.js';
import type { SchemeStability, StabilityFix, WallFlow } from '../stability/report.js';
import { grossSplitting, isSplit, splittingAdvice } from '../stability/splitting.js';
import { callsPerStep, type State, type Subject } from '../stability/subject.js';
import { forecast, summarise } from '../stability/summary.js';
import { withUptake } from '../stability/uptake.js';
import { judge } from '../stability/verdict.js';
import { Forcing, withFormula } from './forcing.js';
import { jacobianOf } from './reaction-terms.js';

interface Finding {
  readonly subject: Subject;
  /** Among its solver's fields. */
  readonly index: number;
  readonly behaviour: Behaviour;
}

/** What a run has to look out for in one field. */
export interface Risks {
  /** Whether the model alone makes it unstable, the run could, or nothing can. */
  readonly instability: 'expected' | 'possible' | 'none';
  /** Whether an instability would show as a checkerboard. */
  readonly ripples: boolean;
  readonly swings: boolean;
  readonly grows: boolean;
  /** Whether it can be badly wrong and show no sign of it. */
  readonly hides: boolean;
}

/** What the present state says of each of a solver's fields. */
export interface Look {
  growthOf(field: number): Growth | undefined;
  /** The cause and the fix, if its scheme makes it swing from call to call. */
  swingOf(field: number): string | undefined;
  /** The same, if it is badly wrong in a way that leaves no sign. */
  hiddenFaultOf(field: number): string | undefined;
}

/** A swing is the scheme's own if a smooth disturbance keeps this much as it flips, or a ripple after the first steps. */
const SWINGING = { smooth: 0.5, ripple: 0.3 };

/** What the schemes of a valid model will do, worked out without running them. */
export class StabilityAnalysis {
  /** By solver, from the model alone. */
  private readonly risks: Risks[][] = [];

  static async of(model: Model): Promise<StabilityAnalysis> {
    return new StabilityAnalysis(
      model,
      await Promise.all((model.solvers ?? []).map(jacobianOf)),
      await Forcing.of(model),
    );
  }

  private constructor(
    readonly model: Model,
    /** By solver. */
    private readonly jacobians: readonly (Jacobian | undefined)[],
    private readonly forcing: Forcing,
  ) {}

  /** Whether a verdict depends on the cells or the values. All others follow from the model alone. */
  get needsState(): boolean {
    return this.jacobians.some((_, solver) =>
      this.examine(solver, undefined, true).some(({ behaviour }) => behaviour.dependsOnState),
    );
  }

  /** Whether an edited model has the same solvers, called as often. Edits share all that they leave alone. */
  holdsFor({ solvers, potts }: Model): boolean {
    return solvers === this.model.solvers && potts?.attemptsPerSite === this.model.potts?.attemptsPerSite;
  }

  /** The analysis of a model whose numbers have been steered. It keeps these reaction terms. */
  steeredTo(model: Model): StabilityAnalysis {
    return new StabilityAnalysis(model, this.jacobians, this.forcing);
  }

  /** The full report on every field. */
  fields(state?: State): SchemeStability[] {
    return this.jacobians
      .flatMap((_, solver) => this.examine(solver, state, false))
      .map((finding) => {
        const [{ subject, behaviour }, report] = [finding, assess(finding)];
        const advice = [...report.advice, ...this.forcing.advice(subject, behaviour)];
        return { ...report, advice, walls: behaviour.walls().map((flow) => withFormula(flow, subject)) };
      });
  }

  /** A warning for each field that is unstable. It costs next to nothing where a bound shows that none is. */
  warnings(state?: State): Diagnostic[] {
    return this.jacobians.flatMap((_, solver) =>
      (this.risksIn(solver).every(({ instability }) => instability === 'none')
        ? []
        : this.unstableIn(solver, state)
      ).map((finding): Diagnostic => {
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

  /** For each of a solver's fields. */
  risksIn(solver: number): readonly Risks[] {
    if (this.risks[solver]) return this.risks[solver];
    const findings = this.examine(solver, undefined, true);
    const expected = findings.some(isUnstable) && this.unstableIn(solver).length > 0;
    const changing = this.jacobians[solver]?.uniform === false;
    return (this.risks[solver] = findings.map(({ subject, behaviour }) => ({
      instability: expected ? 'expected' : behaviour.dependsOnState ? 'possible' : 'none',
      ripples: behaviour.diffusionNumber !== undefined && (expected || Boolean(behaviour.dependsOnState)),
      swings: !expected && (Boolean(behaviour.dependsOnState) || swings(behaviour)),
      grows: changing || growthOf(behaviour) !== undefined,
      hides: (changing && behaviour.substeps > 1) || isSplit(subject, behaviour),
    })));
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

  /** For a solver that has just run. However much is asked of the result, the state is examined once. */
  lookAt(solver: number, state: State): Look {
    const findings = this.examine(solver, state, true);
    return {
      growthOf: (field) => growthOf(findings[field].behaviour),
      swingOf: (field) => {
        const swinging = (among: Finding[]): Finding | undefined =>
          [among[field], ...(this.jacobians[solver] ? among : [])].find(
            ({ behaviour }) => behaviour.deferred || swings(behaviour),
          );
        const finding = swinging(findings) && swinging(this.examine(solver, state, false));
        if (!finding) return undefined;
        const { subject, index, behaviour } = finding;
        const who = index === field ? '' : `it reacts with field ${subject.field.name}, and `;
        return [`${who}${behaviour.cause}`, listed(behaviour.fixes())].filter(Boolean).join('; ');
      },
      hiddenFaultOf(field) {
        const { subject, behaviour } = findings[field];
        // An even number of updates ends each call on the same side of a swing.
        if (behaviour.substeps === 1 || !swingGrows(behaviour)) return grossSplitting(subject, behaviour);
        return [`it swings within each call, as ${behaviour.cause}`, listed(behaviour.fixes())]
          .filter(Boolean)
          .join('; ');
      },
    };
  }

  private unstableIn(solver: number, state?: State): Finding[] {
    const suspect = this.examine(solver, state, true).some(isUnstable);
    return suspect ? this.examine(solver, state, false).filter(isUnstable) : [];
  }

  private subjectsOf(index: number, state: State | undefined, quick: boolean): Subject[] {
    const { model } = this;
    const solver = this.forcing.at(state?.time ?? 0, model.solvers![index]);
    const shared = { model, geometry: geometryOf(model), cellTypes: new CellTypes(model.cellTypes), solver };
    return solver.fields.map((field) => ({ ...shared, field, state, quick }));
  }

  private examine(solver: number, state: State | undefined, quick: boolean): Finding[] {
    const subjects = this.subjectsOf(solver, state, quick);
    const transports = subjects.map(behaviourOf);
    const jacobian = this.jacobians[solver];
    const behaviours = jacobian
      ? solverOf(subjects[0].solver).reactions!.behaviours(subjects, transports, (ahead) => ({
          jacobian,
          samples: jacobian.extremes(state, quick, ahead),
        }))
      : transports;
    return subjects.map((subject, index) => ({ subject, index, behaviour: withUptake(subject, behaviours[index]) }));
  }
}

function isUnstable({ subject, behaviour }: Finding): boolean {
  return callsPerStep(subject) > 0 && judge(behaviour.modes).verdict === 'unstable';
}

function swings(behaviour: Behaviour): boolean {
  return (behaviour.modes.smoothest ?? 0) < -SWINGING.smooth || lingeringShare(behaviour) > SWINGING.ripple;
}

function listed(fixes: readonly StabilityFix[]): string {
  return fixes.map(({ description }) => description).join('; or ');
}

function behaviourOf(subject: Subject): Behaviour {
  return solverOf(subject.solver).behaviour(subject);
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
    speedUp: behaviour.speedUp,
    stepsToShow: stable || modes.sustained ? undefined : coming.fromRounding,
    fixes: stable && verdict !== 'marginal' ? [] : behaviour.fixes(),
    advice: [...advice, ...accuracyAdvice(subject, behaviour), ...splittingAdvice(subject, behaviour)],
  };
}
