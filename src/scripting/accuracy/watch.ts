import type { Field } from '../../lattice/field.js';
import { formatSite } from '../../lattice/geometry.js';
import type { ModelPath } from '../../model/diagnostics.js';
import { KERNEL } from '../../model/solver-families.js';
import { formatNumber } from '../../model/words.js';
import type { Bounds } from '../../numerics/explicit/backend.js';
import type { StabilityAnalysis } from '../../stability/analysis.js';
import { holdsNegativeValue, negativeCause, overflowCause } from '../../stability/causes.js';
import type { State } from '../../stability/subject.js';
import { DivergenceError } from '../../engine/divergence.js';
import { isDue } from '../../engine/dynamics.js';
import type { Engine } from '../../engine/engine.js';
import { FieldWatch } from './field-watch.js';
import { findSite } from './find-site.js';

/** The steps between two looks for a checkerboard, where one is expected and where a reaction might bring one. */
const LOOK_EVERY = { expected: 4, possible: 100 };

/** The steps between two readings of a field of the kernel solver, after its first few. */
const AVERAGES_EVERY = 8;

/** A field's place in the model: its solver's index, and its own in that solver. */
interface Place {
  readonly solver: number;
  readonly index: number;
}

interface Watched extends Place {
  readonly field: Field;
  readonly record: FieldWatch;
}

/** The checks on a running simulation. A sound field costs only the bounds that its solver has anyway. */
export class Watch {
  /** Whether a value that is not finite ends the run. */
  stops = true;
  private readonly records = new Map<string, FieldWatch>();
  private readonly reported = new Set<string>();
  /** Each unstable field's cause and fix, from the first state in which it was unstable. Later states mislead. */
  private readonly instabilities = new Map<string, string>();
  private reviewed?: StabilityAnalysis;

  constructor(private readonly engine: Engine) {}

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
      const expected = world.stability.riskIn(solver) === 'expected';
      for (const field of fields) this.records.set(field.name, new FieldWatch(world.boundsOf(field), expected));
    });
  }

  /** Looks at what this step's solvers have left. */
  check(mcs: number): void {
    this.engine.world.dynamics.solvers.forEach(({ spec, solver: running, fields }, solver) => {
      const due = isDue(spec, mcs);
      if (!due && mcs > 0 && !spec.callsInSweep) return;
      fields.forEach((field, index) => {
        const watched = { field, solver, index, record: this.records.get(field.name)! };
        if (spec.solver === KERNEL && canWait(watched.record, mcs)) return;
        const bounds = (due ? running.bounds?.(field) : undefined) ?? this.engine.world.boundsOf(field);
        if (!Number.isFinite(bounds.upper - bounds.lower)) this.diverged(watched, mcs);
        else if (due) this.inspect(watched, bounds, mcs);
      });
    });
  }

  private inspect(watched: Watched, bounds: Bounds, mcs: number): void {
    const { field, record, solver } = watched;
    record.size = Math.max(-bounds.lower, bounds.upper);
    if (record.turnsNegative(bounds)) this.negative(watched, bounds.lower, mcs);

    const risk = this.engine.world.stability.riskIn(solver);
    if (risk === 'none' || this.reported.has(`ripple ${field.name}`)) return;
    const site = record.growingRipple(field, (mcs + 1) % LOOK_EVERY[risk] === 0);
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
    if (!this.stops && this.reported.has(`diverged ${field.name}`)) return;
    const site = findSite(field, (value) => !Number.isFinite(value));
    if (!site) return;
    const { model, stability } = this.engine.world;
    const spec = model.solvers![solver];
    const cause =
      (Number.isFinite(record.size) &&
        (this.instabilities.get(keyOf(watched)) ?? stability.instabilityOf(solver, index))) ||
      overflowCause(spec, spec.fields[index], record.size);
    const error = new DivergenceError(field.name, mcs, site, cause);
    if (this.stops) throw error;
    this.warnOnce('diverged', watched, error.message);
  }

  /** Why a field is unstable, if it is. The whole of it is told only once. */
  private explain(place: Place, state?: State): string | undefined {
    const found = this.engine.world.stability.instabilityOf(place.solver, place.index, state);
    if (!found) return undefined;
    if (this.instabilities.has(keyOf(place))) return 'its scheme is unstable, as an earlier warning explains';
    this.instabilities.set(keyOf(place), found);
    return found;
  }

  private warnOnce(kind: string, { field, solver, index }: Watched, message: string): void {
    const path: ModelPath = ['solvers', solver, 'fields', index];
    this.reported.add(`${kind} ${field.name}`);
    this.engine.showLocated([{ severity: 'warning', message, path }]);
  }
}

/** An average cannot overflow a field that is far from it, and takes so little time that reading it would show. */
function canWait({ size }: FieldWatch, mcs: number): boolean {
  return size < 1e30 && mcs > AVERAGES_EVERY && mcs % AVERAGES_EVERY !== 0;
}

function keyOf({ solver, index }: Place): string {
  return `${solver} ${index}`;
}
