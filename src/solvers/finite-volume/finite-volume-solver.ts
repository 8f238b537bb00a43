import { Field } from '../../lattice/field.js';
import { LIMITS } from '../../model/limits.js';
import type { SolverSpec } from '../../model/solvers.js';
import { formatCount } from '../../model/words.js';
import { Listeners } from '../../potts/listeners.js';
import { boundsScan } from '../shared/bounds-scan.js';
import { FluctuationCompensator } from '../shared/compensator.js';
import { initialValues } from '../shared/initial-values.js';
import type { Solver, SolverContext } from '../solver.js';
import { cutOffWarning, idleValueWarnings } from './cautions.js';
import { FieldVolumes } from './field-volumes.js';
import { secondsOf, substepOf } from './settings.js';
import type { SavedState } from './site-rules.js';
import { kernelTerms } from './terms.js';

/** What is left of a call is taken into the last substep if it is no more than this share. It is rounding. */
const SLIVER = 1e-9;

/** A value that falls below 0 by less than this share of the field's largest is rounding too. */
const NOTICEABLE = 1e-6;

/** The moments of a substep that a ledger looks at. */
export type Moment = 'beforeHolding' | 'afterHolding' | 'beforeAdvancing';

/** `ReactionDiffusionSolverFVM`: forward Euler on the flows over each site's faces, with all fields together. */
export class FiniteVolumeSolver implements Solver {
  readonly volumes: FieldVolumes[] = [];
  /** The seconds that all calls so far have covered. */
  time = 0;
  /** The length of the present or the last substep. */
  substep: number;
  readonly watchers = new Listeners<(moment: Moment) => void>();
  start!: () => void;
  bounds: Solver['bounds'];
  private readonly compensator: FluctuationCompensator | undefined;
  /** The fields themselves, or for those that the model keeps single, their copies in double. */
  private readonly working: Field[];
  private readonly warnedOfCut = new Set<number>();

  static async create(spec: SolverSpec, context: SolverContext): Promise<FiniteVolumeSolver> {
    const backend =
      context.backend === 'js'
        ? (await import('../../numerics/volumes/reference.js')).referenceKernel
        : (await import('../../numerics/volumes/wasm.js')).wasmKernel;
    const solver = new FiniteVolumeSolver(spec, context);
    const { working, volumes } = solver;
    const terms = await kernelTerms(spec, { ...context, fields: working }, () => solver.time);
    volumes.push(...spec.fields.map((field, i) => new FieldVolumes(spec, field, working[i], terms[i], context)));
    for (const each of volumes) await each.compile(backend);
    solver.start = await initialValues(spec.fields, context);
    solver.bounds = await boundsScan(context);
    return solver;
  }

  private constructor(
    readonly spec: SolverSpec,
    readonly context: SolverContext,
  ) {
    const { fields, grid, arena, tissue } = context;
    this.substep = secondsOf(spec);
    this.working = fields.map((field) =>
      field.precision === 'double' ? field : new Field(field.name, grid, arena, 'double'),
    );
    this.compensator = spec.fluctuationCompensator ? new FluctuationCompensator(fields, tissue) : undefined;
  }

  step(): void {
    const { fields } = this.context;
    for (const { table } of this.volumes) {
      table.update();
      for (const warning of idleValueWarnings(table.faces, [...table.renewed])) this.context.warn(warning);
      table.renewed.clear();
    }
    this.readFields();
    const whole = secondsOf(this.spec);
    for (let left = whole; left > 0; left -= this.substep) {
      this.chooseSubstep(this.measure(), left, whole);
      this.tell('beforeAdvancing');
      this.volumes.forEach((each, index) => this.noteCut(index, each.advance(this.substep)));
      this.time += this.substep;
    }
    this.forEachCopy((copy, index) => fields[index].values.set(copy.values));
  }

  /** The rate by which it would now choose a substep. It changes no value. */
  fastestRate(): number {
    for (const { table } of this.volumes) table.update();
    this.readFields();
    return Math.max(0, ...this.volumes.map((each) => each.fastestRate()));
  }

  beforeSweep(): void {
    this.compensator?.record();
  }

  afterSweep(): void {
    this.compensator?.correct();
  }

  save(): SavedState {
    return { time: this.time, substep: this.substep, rules: this.volumes.map(({ rules }) => rules.save()) };
  }

  restore(state: unknown): void {
    const { time, substep, rules } = state as SavedState;
    Object.assign(this, { time, substep });
    this.volumes.forEach((each, index) => {
      if (each.rules.restore(rules[index])) return;
      this.context.warn(
        `the faces and sites that scripts fixed in field ${each.spec.name} went with the old lattice; set them again`,
      );
    });
  }

  dispose(): void {
    for (const part of [...this.volumes, this.compensator]) part?.dispose();
    this.forEachCopy(({ values }) => this.context.arena.release(values));
  }

  /** Works out all rates from the same values, and gives the fastest. */
  private measure(): number {
    // Walls read this clock, and like the terms they count in seconds here.
    this.context.clock.cover(this.time, 0);
    this.tell('beforeHolding');
    for (const each of this.volumes) each.hold();
    this.tell('afterHolding');
    return Math.max(0, ...this.volumes.map((each) => each.measure()));
  }

  private chooseSubstep(fastest: number, left: number, whole: number): void {
    const substep = substepOf(this.spec, fastest);
    if (!(left / substep <= LIMITS.substeps + 1)) {
      const fix = this.context.inOwnForm('look for a diffusivity, a permeability or a `multiplier` that has run away');
      throw new RangeError(
        `${this.spec.solver} needs about ${(left / substep).toExponential(1)} substeps for this call, and the limit is ` +
          `${formatCount(LIMITS.substeps)}; ${fix}`,
      );
    }
    this.substep = left - substep > SLIVER * whole ? substep : left;
  }

  private noteCut(index: number, lowest: number): void {
    if (lowest === 0 || this.warnedOfCut.has(index)) return;
    if (-lowest <= NOTICEABLE * this.bounds!(this.working[index]).upper) return;
    this.warnedOfCut.add(index);
    this.context.warn(cutOffWarning(this.spec, this.spec.fields[index]));
  }

  private tell(moment: Moment): void {
    for (const watcher of this.watchers.all) watcher(moment);
  }

  private readFields(): void {
    this.forEachCopy((copy, index) => copy.values.set(this.context.fields[index].values));
  }

  private forEachCopy(visit: (copy: Field, index: number) => void): void {
    this.working.forEach((copy, index) => copy !== this.context.fields[index] && visit(copy, index));
  }
}
