import { siteCount } from '../lattice/geometry.js';
import type { Precision } from '../lattice/precision.js';
import { CellTypes } from '../model/cell-types.js';
import type { Diagnostic, ModelPath } from '../model/diagnostics.js';
import { solvedFields, type SolvedField } from '../model/fields.js';
import { geometryOf, type Model } from '../model/model.js';
import { optsOutOfEuler } from '../model/solvers.js';
import { magnitudeOf, scanBounds } from '../numerics/bounds.js';
import { solverOf } from '../solvers/list.js';
import type { FieldStability, SchemeStability } from '../stability/report.js';
import { review, type Influences } from '../stability/rounding/rule.js';
import { formulaScan, summandsOf, type Scan } from '../stability/rounding/scans.js';
import {
  leastWeight,
  secretionTerms,
  slowestFading,
  transportTerms,
  wallValues,
  type Term,
} from '../stability/rounding/terms.js';
import { callsPerStep, type State } from '../stability/subject.js';
import { Forcing } from './forcing.js';
import { reactionTermsOf } from './reaction-terms.js';

const MOST_SITES = 2 ** 22;

/** What a field may be kept in. */
export interface Latitude {
  readonly asked?: Precision;
  /** What its solver gives it if nothing is asked for. */
  readonly usual?: Precision;
  /** Why it stays single whatever that loses, and what to do about it. */
  readonly restraint?: string;
  readonly path?: ModelPath;
}

/** What rounding does to the fields of a valid model. */
export class RoundingAnalysis {
  private readonly solved: ReadonlyMap<string, SolvedField>;
  private readonly influences = new Map<string, Influences>();

  static async of(model: Model, onGpu = false): Promise<RoundingAnalysis> {
    const summands = new Map<string, Scan[]>();
    for (const solver of model.solvers ?? []) {
      for (const [index, term] of (await reactionTermsOf(solver)).entries()) {
        if (term) summands.set(solver.fields[index].name, summandsOf(term).map(formulaScan));
      }
    }
    return new RoundingAnalysis(model, onGpu, summands, await Forcing.of(model));
  }

  private constructor(
    readonly model: Model,
    private readonly onGpu: boolean,
    private readonly summands: ReadonlyMap<string, Scan[]>,
    private readonly forcing: Forcing,
  ) {
    const solvers = model.solvers?.map((solver) => forcing.typical(solver));
    this.solved = new Map(solvedFields({ ...model, solvers }).map((each) => [each.field.name, each]));
  }

  /** Whether the initial values bear on a choice, and are few enough to be worked out just for that. */
  get needsState(): boolean {
    const startsFilled = ({ field }: SolvedField): boolean =>
      field.initial !== undefined || this.influencesOn(field.name).held.length > 0;
    return siteCount(this.model.dim) <= MOST_SITES && [...this.solved.values()].some(startsFilled);
  }

  /** The analysis of a model whose numbers have been steered. It keeps these reaction terms. */
  steeredTo(model: Model): RoundingAnalysis {
    return new RoundingAnalysis(model, this.onGpu, this.summands, this.forcing);
  }

  latitudeOf(name: string): Latitude {
    const solved = this.solved.get(name);
    if (!solved) return {};
    const { solver, field, path } = solved;
    const asked = field.precision;
    if (asked === 'single') {
      return { asked, restraint: 'remove its `precision`, or make it double', path: [...path, 'precision'] };
    }
    const isOnGpu = this.onGpu && !asked && solverOf(solver).gpu && !optsOutOfEuler(field);
    return {
      asked,
      usual: solverOf(solver).precision,
      restraint: isOnGpu ? 'a GPU has no other precision, so run it on the CPU' : undefined,
      path,
    };
  }

  /** For any scalar field, with a solver or without. */
  influencesOn(name: string): Influences {
    if (!this.influences.has(name)) this.influences.set(name, this.gather(name));
    return this.influences.get(name)!;
  }

  /** The warning that a field must stay single although that loses something. */
  warningOf(name: string, loss: string | undefined): Diagnostic[] {
    const { restraint, path } = this.latitudeOf(name);
    if (!loss || !restraint) return [];
    return [
      {
        severity: 'warning',
        message: `in single precision, field ${name} loses to rounding ${loss}; ${restraint}`,
        path,
      },
    ];
  }

  warnings(state?: State): Diagnostic[] {
    return [...this.solved.keys()].flatMap((name) => this.warningOf(name, this.lossOf(name, state)));
  }

  /** Completes the reports with the precision that each field has in its next step. */
  withPrecision(reports: readonly SchemeStability[], state?: State): FieldStability[] {
    return reports.map((report) => {
      const { asked, usual, restraint } = this.latitudeOf(report.name);
      const loss = asked === 'double' ? undefined : this.lossOf(report.name, state);
      const isDouble = !restraint && (loss !== undefined || state?.fields.get(report.name)?.precision === 'double');
      return { ...report, precision: asked ?? usual ?? (isDouble ? 'double' : 'single'), lostInSingle: loss };
    });
  }

  private lossOf(name: string, state?: State): string | undefined {
    const field = state?.fields.get(name);
    const size = field ? magnitudeOf(scanBounds(field)) : 0;
    return field?.rounding.loss ?? review(this.influencesOn(name), size, state, field).loss;
  }

  private gather(name: string): Influences {
    const { model } = this;
    const sweeping = model.potts?.attemptsPerSite === 0 ? [] : (model.sweepSecretion ?? []);
    const inSweep = (parts: number): Term[] =>
      sweeping.filter(({ field }) => field === name).flatMap(({ secretion }) => secretionTerms(secretion, parts));
    const unsolved = { updatesPerStep: 1, terms: inSweep(1), held: [] };
    const solved = this.solved.get(name);
    if (!solved) return unsolved;

    const { solver, field } = solved;
    const [geometry, cellTypes] = [geometryOf(model), new CellTypes(model.cellTypes)];
    const calls = callsPerStep({ model, solver });
    const stepping = calls > 0 ? solverOf(solver).stepping?.(solver, field, geometry, cellTypes) : undefined;
    if (!stepping) return unsolved;
    const { updates, transport, secretions } = stepping;
    const weight = leastWeight(transport, cellTypes);
    const summands = this.summands.get(name);
    return {
      updatesPerStep: updates * calls,
      dilutes: stepping.dilutes && weight > 0,
      terms: [
        ...transportTerms(stepping, cellTypes),
        ...secretionTerms(field.secretion, secretions),
        ...inSweep(Math.sqrt(updates)),
      ],
      held: [...wallValues(transport), ...Object.values(field.secretion?.constantConcentration ?? {})],
      diffusion: weight > 0 ? { weight, fading: slowestFading(transport, geometry, cellTypes) } : undefined,
      reaction: summands && { summands, scale: 1 / (stepping.reactions ?? 1) },
    };
  }
}
