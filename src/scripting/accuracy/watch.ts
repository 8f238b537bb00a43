import { holdsNegativeValue, negativeCause, overflowCause } from '../../analysis/causes.js';
import type { Look, Risks, StabilityAnalysis } from '../../analysis/stability.js';
import { DivergenceError } from '../../engine/divergence.js';
import { isDue } from '../../engine/dynamics.js';
import type { Engine } from '../../engine/engine.js';
import type { Field } from '../../lattice/field.js';
import { formatSite } from '../../lattice/geometry.js';
import type { ModelPath } from '../../model/diagnostics.js';
import { solvedFields } from '../../model/fields.js';
import { formatNumber } from '../../model/words.js';
import type { Bounds } from '../../numerics/bounds.js';
import { solverOf } from '../../solvers/list.js';
import { initialFault } from '../../stability/initial-faults.js';
import type { State } from '../../stability/subject.js';
import { FieldWatch, type FieldMemory, type Trouble } from './field-watch.js';
import { findSite } from './find-site.js';

/** The steps between two looks for a checkerboard, where one is expected and where a reaction might bring one. */
const LOOK_EVERY = { expected: 4, possible: 100 };

/** The factor by which the errors of its growth may put a field off before there is a warning. */
const WORST_DRIFT = 1.5;

/** The same for the share by which they slow it down. */
const WORST_SLOWING = 0.25;

/** The steps between two readings of a field of the kernel solver, after its first few. */
const AVERAGES_EVERY = 8;

const EXPLAINED = 'its scheme is unstable, as an earlier warning explains';

/** A field's place in the model: its solver's index, and its own in that solver. */
interface Place {
  readonly solver: number;
  readonly index: number;
}

interface Watched extends Place {
  readonly field: Field;
  readonly record: FieldWatch;
  readonly risks: Risks;
  /** Whether its bounds need not be read in every step. */
  readonly isMild: boolean;
}

/** All that a watch remembers, so that a run warns of the same things whether or not it is resumed from a snapshot. */
export interface WatchState {
  readonly fields: Map<string, FieldMemory>;
  readonly instabilities: Map<string, string>;
  readonly initialFaults: Map<string, string>;
}

/** The checks on a running simulation. A sound field costs only the bounds that its solver has anyway. */
export class Watch {
  /** Whether a value that is not finite ends the run. */
  stops = true;
  private readonly records = new Map<string, FieldWatch>();
  /** Each unstable field's cause and fix, from the first state in which it was unstable. Later states mislead. */
  private instabilities = new Map<string, string>();
  /** By field, why its initial formula is not finite. */
  private initialFaults = new Map<string, string>();
  private reviewed?: StabilityAnalysis;
  /** The fields of each solver, as they were listed for an analysis. */
  private listed?: { readonly stability: StabilityAnalysis; readonly bySolver: Watched[][] };
  /** The fields of a solver share one analysis, after each of its calls. */
  private look?: Look;

  constructor(private readonly engine: Engine) {}

  save(): WatchState {
    const { records, instabilities, initialFaults } = this;
    const fields = new Map(Array.from(records, ([name, { memory }]) => [name, memory]));
    return { fields, instabilities, initialFaults };
  }

  restore({ fields, instabilities, initialFaults }: WatchState): void {
    for (const [name, memory] of fields) this.records.set(name, new FieldWatch(memory));
    [this.instabilities, this.initialFaults] = [instabilities, initialFaults];
    this.reviewed = this.engine.world.stability;
    this.listed = undefined;
  }

  /** Warns of what is wrong with a world that has just been laid out. A script may yet mend it. */
  async reviewStart(): Promise<void> {
    const { world } = this.engine;
    for (const {
      field: { name, initial },
      path,
    } of solvedFields(world.model)) {
      const field = world.state.fields.get(name)!;
      if (typeof initial !== 'string' || areFinite(world.boundsOf(field))) continue;
      const site = findSite(field, (value) => !Number.isFinite(value));
      if (!site) continue;
      const fault = await initialFault(initial, site);
      this.initialFaults.set(name, fault);
      const message = `field ${name} does not start finite: ${fault}`;
      this.engine.showLocated([{ severity: 'warning', message, path: [...path, 'initial'] }]);
    }
    this.review(world.state);
  }

  /** Warns of what is unstable in solvers that are new. Steering may do this in every step, and so gives no state. */
  review(state?: State): void {
    const { stability } = this.engine.world;
    if (stability === this.reviewed) return;
    this.reviewed = stability;
    this.instabilities.clear();
    const warnings = stability.warnings(state);
    for (const { path = [] } of warnings) this.explain({ solver: Number(path[1]), index: Number(path[3]) }, state);
    this.engine.showLocated(warnings);
  }

  /** Notes how the fields stand before their first step, once scripts have set them up. */
  begin(): void {
    const { world } = this.engine;
    if (this.records.size > 0) return;
    world.dynamics.solvers.forEach(({ fields }, solver) => {
      fields.forEach((field, index) => {
        const expected = world.stability.risksIn(solver)[index].instability === 'expected';
        this.records.set(field.name, FieldWatch.start(world.boundsOf(field), expected));
      });
    });
  }

  /** Looks at what this step's solvers have left. */
  check(mcs: number): void {
    const { world } = this.engine;
    const { solvers } = world.dynamics;
    const { bySolver } = this.listed?.stability === world.stability ? this.listed : (this.listed = this.list());
    for (let solver = 0; solver < solvers.length; solver++) {
      const { spec, solver: running } = solvers[solver];
      const due = isDue(spec, mcs);
      if (!due && mcs > 0 && !spec.callsInSweep) continue;
      this.look = undefined;
      for (let index = 0; index < bySolver[solver].length; index++) {
        const watched = bySolver[solver][index];
        if (watched.isMild && canWait(watched.record, mcs)) {
          if (due) this.examine(watched, undefined, mcs);
          continue;
        }
        const bounds = (due ? running.bounds?.(watched.field) : undefined) ?? world.boundsOf(watched.field);
        if (!areFinite(bounds)) this.diverged(watched, mcs);
        else if (due) this.inspect(watched, bounds, mcs);
      }
    }
  }

  private list(): NonNullable<Watch['listed']> {
    const { stability, dynamics } = this.engine.world;
    const bySolver = dynamics.solvers.map(({ spec, fields }, solver) =>
      fields.map((field, index) => {
        const risks = stability.risksIn(solver)[index];
        const isMild = Boolean(solverOf(spec).onlyAverages) && !risks.swings;
        return { field, solver, index, risks, isMild, record: this.records.get(field.name)! };
      }),
    );
    return { stability, bySolver };
  }

  private inspect(watched: Watched, bounds: Bounds, mcs: number): void {
    const { record, risks } = watched;
    this.examine(watched, bounds, mcs);
    if (record.turnsNegative(bounds)) this.negative(watched, bounds.lower, mcs);
    if (risks.grows && record.hasDoubled) this.followGrowth(watched, mcs);
    if (risks.grows && record.hasJustSettledIn) this.lookForFront(watched, mcs);
    if (!(risks.ripples || risks.swings) || record.reported.has('ripple')) return;
    if (risks.ripples) this.lookForRipple(watched, mcs);
    if (risks.swings) this.lookForSwing(watched, bounds, mcs);
  }

  /** Counts a call, and now and then asks the analysis about what shows no sign. */
  private examine(watched: Watched, bounds: Bounds | undefined, mcs: number): void {
    const { field, record, risks, solver, index } = watched;
    record.note(bounds);
    if (!risks.hides || !record.isDueForExamination || record.reported.has('hidden')) return;
    const fault = !this.instabilities.has(keyOf(watched)) && this.lookAt(solver).hiddenFaultOf(index);
    if (fault) this.warnOnce('hidden', watched, `field ${field.name} is not accurate at step ${mcs}: ${fault}`);
  }

  private lookAt(solver: number): Look {
    const { world } = this.engine;
    return (this.look ??= world.stability.lookAt(solver, world.state));
  }

  private followGrowth(watched: Watched, mcs: number): void {
    const { field, record, solver, index } = watched;
    if (record.reported.has('growth') || this.instabilities.has(keyOf(watched))) return;
    const growth = this.lookAt(solver).growthOf(index);
    const factor = record.compound(growth);
    if (!growth || factor < WORST_DRIFT) return;
    const message =
      `field ${field.name} is not accurate at step ${mcs}: its updates are too long to follow its growth, which is off by ` +
      `${Number.isFinite(factor) ? `a factor of up to ${formatNumber(factor, 2)}` : 'any factor'} by now; ${growth.fix}`;
    this.warnOnce('growth', watched, message);
  }

  /** An invading front grows at its foot, which the field's size never shows. */
  private lookForFront(watched: Watched, mcs: number): void {
    const { field, record, solver, index } = watched;
    if (record.size === 0 || record.reported.has('growth') || this.instabilities.has(keyOf(watched))) return;
    const growth = this.lookAt(solver).growthOf(index);
    if (!growth || growth.error < WORST_SLOWING || growth.rate * record.memory.calls < 1) return;
    const message =
      `field ${field.name} is not accurate at step ${mcs}: its updates are too long to follow its growth, which takes ` +
      `about ${formatNumber(100 * growth.error, 2)}% too long where it is fastest; ${growth.fix}`;
    this.warnOnce('growth', watched, message);
  }

  private lookForSwing(watched: Watched, bounds: Bounds, mcs: number): void {
    const { field, record, solver, index } = watched;
    const swing = record.swing(field, bounds);
    if (!swing || record.reported.has('swing')) return;
    // Cells, scripts and the equation itself can swing a field too, so the analysis has the last word.
    const cause = this.instabilities.has(keyOf(watched)) ? EXPLAINED : this.lookAt(solver).swingOf(index);
    if (!cause) return;
    const [from, to] = swing.map((value) => formatNumber(value, 3));
    const message = `field ${field.name} swings to and fro at step ${mcs}, as from ${from} to ${to}, in a false oscillation: ${cause}`;
    this.warnOnce('swing', watched, message);
  }

  private lookForRipple(watched: Watched, mcs: number): void {
    const { field, record, risks } = watched;
    const site = record.growingRipple(
      field,
      (mcs + 1) % LOOK_EVERY[risks.instability === 'expected' ? 'expected' : 'possible'] === 0,
    );
    // A pattern that the equation itself makes can be as fine, so the analysis has the last word.
    const cause = site && this.explain(watched, this.engine.world.state);
    if (!cause) return;
    const where = `at step ${mcs}, around site ${formatSite(site)}`;
    this.warnOnce('ripple', watched, `a checkerboard is growing in field ${field.name} ${where}: ${cause}`);
  }

  private negative(watched: Watched, lowest: number, mcs: number): void {
    const { field, solver, index } = watched;
    const { stability, model, state } = this.engine.world;
    const spec = model.solvers![solver].fields[index];
    if (holdsNegativeValue(spec)) return;
    const site = findSite(field, (value) => value <= lowest)!;
    const walls = stability
      .wallsOf(solver, index, state)
      .filter(({ axis, end }) => site[axis] === (end === 'min' ? 0 : field.dim[axis] - 1));
    const cause = this.explain(watched, state) ?? negativeCause(model.solvers![solver], spec, walls);
    const message = `field ${field.name} turned negative at step ${mcs}, to ${formatNumber(lowest, 3)} at site ${formatSite(site)}: ${cause}`;
    this.warnOnce('negative', watched, message);
  }

  private diverged(watched: Watched, mcs: number): void {
    const { field, solver, index, record } = watched;
    if (!this.stops && record.reported.has('diverged')) return;
    const site = findSite(field, (value) => !Number.isFinite(value));
    if (!site) return;
    const { model, stability } = this.engine.world;
    const spec = model.solvers![solver];
    const cause =
      (Number.isFinite(record.size)
        ? (this.instabilities.get(keyOf(watched)) ?? stability.instabilityOf(solver, index))
        : this.initialFaults.get(field.name)) ?? overflowCause(spec, spec.fields[index], record.size);
    const error = new DivergenceError(field.name, mcs, site, this.engine.steering.inOwnForm(cause));
    if (this.stops) throw error;
    this.warnOnce('diverged', watched, error.message);
  }

  /** Why a field is unstable, if it is. The whole of it is told only once. */
  private explain(place: Place, state?: State): string | undefined {
    const found = this.engine.world.stability.instabilityOf(place.solver, place.index, state);
    if (!found) return undefined;
    if (this.instabilities.has(keyOf(place))) return EXPLAINED;
    this.instabilities.set(keyOf(place), found);
    return found;
  }

  private warnOnce(kind: Trouble, { record, solver, index }: Watched, message: string): void {
    const path: ModelPath = ['solvers', solver, 'fields', index];
    record.reported.add(kind);
    this.engine.showLocated([{ severity: 'warning', message, path }]);
  }
}

/** An average cannot overflow a field that is far from it, and takes so little time that reading it would show. */
function canWait({ size }: FieldWatch, mcs: number): boolean {
  return size < 1e30 && mcs > AVERAGES_EVERY && mcs % AVERAGES_EVERY !== 0;
}

function areFinite({ lower, upper }: Bounds): boolean {
  return Number.isFinite(upper - lower);
}

function keyOf({ solver, index }: Place): string {
  return `${solver} ${index}`;
}
