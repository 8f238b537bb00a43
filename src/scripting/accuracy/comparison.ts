import { diagnose } from '../../engine/diagnose.js';
import type { Monitor } from '../../engine/dynamics.js';
import { checkChoice } from '../../model/checks.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { solvedFields } from '../../model/fields.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { TIME_SCHEMES, type FieldSpec, type SolverName, type TimeScheme } from '../../model/solvers.js';
import { counted, formatNumber, significant } from '../../model/words.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../../plot/display.js';
import { fieldFigure } from '../../plot/fields/field-figure.js';
import { middleSlice } from '../../plot/fields/slices.js';
import type { Scalars } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import { panels } from '../../plot/figure/panels.js';
import { table, type Table } from '../../plot/table.js';
import { SOLVER_NAMES, solverOf } from '../../solvers/list.js';
import { withSolver } from '../../analysis/variants.js';
import type { Context } from '../context.js';
import type { ChemicalField } from '../fields/chemical-field.js';
import { frontEnd } from '../front-end.js';
import { difference, largest } from './difference.js';
import { Rerun } from './rerun.js';

/** A way to solve a field: a solver, a time scheme of `DiffusionSolverFE`, or a solver with settings of the field. */
export type SolverChoice = SolverName | TimeScheme | (Partial<FieldSpec> & { solver?: SolverName; label?: string });

/** What one choice gave. */
export interface SolverOutcome {
  /** What the figure and the table call the choice. */
  readonly label: string;
  /** The field at the end of its run. */
  readonly field: ChemicalField;
  /** The time spent in its solver. */
  readonly seconds: number;
  /** Its largest difference from the first choice, as a share of that one's largest magnitude. */
  readonly difference: number;
  /** What this choice was warned of and the original model was not. */
  readonly warnings: readonly string[];
}

/** One field as several solvers give it. It shows as a figure of the fields, their differences and their cost. */
export class SolverComparison implements Displayable {
  /** @internal */
  constructor(
    /** One for each choice, in the order given. */
    readonly outcomes: readonly SolverOutcome[],
    /** The steps that were run. */
    readonly steps: number,
  ) {}

  /** A row for each choice. */
  table(): Table {
    const rows = this.outcomes.map(({ label, field, seconds, difference }, index) => ({
      solver: label,
      total: field.total(),
      maximum: field.max(),
      difference: index === 0 ? '' : percent(difference),
      milliseconds: significant(1000 * seconds, 2),
    }));
    return table(rows, { title: this.#title() });
  }

  /** The fields in one row, and below them their differences from the first. */
  plot(): Figure {
    const [first] = this.outcomes;
    const { grid, scale } = first.field.world;
    const draw = (values: Scalars, title: string, subtitle: string, range?: [number, number]): Figure =>
      fieldFigure(values, undefined, { title, subtitle, range, ...middleSlice(grid), site: scale?.length });
    const low = Math.min(...this.outcomes.map(({ field }) => field.min()));
    const high = Math.max(...this.outcomes.map(({ field }) => field.max()));
    // One colour bar for all, unless a field that has blown up would flatten the others.
    const shared: [number, number] | undefined =
      low < high && high - low < 100 * largest(first.field) ? [low, high] : undefined;
    const fields = this.outcomes.map(({ field, label, seconds }) =>
      draw(field, label, `${formatNumber(1000 * seconds, 2)} ms`, shared),
    );
    const differences = this.outcomes
      .slice(1)
      .map((other) =>
        draw(
          difference('difference', other.field, first.field),
          `${other.label} − first`,
          `at most ${percent(other.difference)}`,
        ),
      );
    return panels([...fields, ...differences], { title: this.#title(), columns: Math.min(fields.length, 3) });
  }

  toString(): string {
    return this.table().toString();
  }

  [DISPLAY](): MimeBundle {
    return { ...this.plot()[DISPLAY](), 'text/plain': this.toString() };
  }

  #title(): string {
    return `${this.outcomes[0].field.name} by ${this.outcomes.length} solvers, over ${counted(this.steps, 'step')}`;
  }
}

export async function compareSolvers(
  original: Context,
  choices: readonly SolverChoice[],
  { field, steps }: { field?: string; steps?: number },
): Promise<SolverComparison> {
  const { model } = original.engine.steering;
  const name = comparedField(model, field);
  const variants = choices.map(spelledOut);
  const rerun = new Rerun(original, steps);
  await rerun.verify();
  const wordsOf = ({ message }: Diagnostic): string => original.world.inOwnForm(message);
  const known = new Set([...original.engine.warnings.all, ...(await diagnose(model)).diagnostics].map(wordsOf));

  const outcomes: SolverOutcome[] = [];
  for (const { label, solver, ...changes } of variants) {
    const copy = await rerun.copy(withSolver(model, name, solver, changes));
    const clock = solverClock(name);
    copy.engine.monitors.add(clock);
    const field = (await rerun.run(copy)).world.fields.scalar(name);
    const reference = outcomes[0]?.field ?? field;
    const gap = largest(difference(name, field, reference));
    const warnings = copy.engine.warnings.all.map(wordsOf).filter((message) => !known.has(message));
    if (warnings.length > 0)
      frontEnd().warn(warnings.map((text) => ({ severity: 'warning', message: `${label}: ${text}` })));
    outcomes.push({ label, field, seconds: clock.seconds, difference: gap && gap / largest(reference), warnings });
  }
  return new SolverComparison(outcomes, rerun.steps);
}

function comparedField(model: Model, given: string | undefined): string {
  const solved = solvedFields(model);
  const names = solved.map(({ field }) => field.name);
  if (given === undefined && names.length > 1) {
    throw new RangeError(`say which field to compare, as in { field: '${names[0]}' }`);
  }
  const name = given ?? names[0] ?? '';
  checkChoice('field', name, names);
  refuseOnCells(solved[names.indexOf(name)].solver.solver);
  return name;
}

function spelledOut(choice: SolverChoice): Partial<FieldSpec> & { solver?: SolverName; label: string } {
  if (typeof choice === 'object') {
    const { solver, label, ...changes } = choice;
    refuseOnCells(solver);
    const settings = Object.entries(changes).map(([key, value]) =>
      `${key} ${JSON.stringify(value)}`.replaceAll('"', ''),
    );
    return { ...choice, label: label ?? [solver ?? [], settings].flat().join(', ') };
  }
  const timeScheme = TIME_SCHEMES.find((scheme) => scheme === choice);
  if (timeScheme) return { solver: 'DiffusionSolverFE', timeScheme, label: timeScheme };
  const solver = SOLVER_NAMES.find((name) => name === choice);
  if (!solver) throw new RangeError(unknownName('solver', String(choice), [...SOLVER_NAMES, ...TIME_SCHEMES]));
  return spelledOut({ solver });
}

function refuseOnCells(solver: SolverName | undefined): void {
  if (!solver || !solverOf({ solver }).livesOnCells) return;
  throw new RangeError(`${solver} solves another equation, on the cells and not on the lattice; leave it out`);
}

/** Times the calls that work on one field. */
function solverClock(name: string): Monitor & { seconds: number } {
  let started = 0;
  return {
    seconds: 0,
    beforeCall: () => void (started = performance.now()),
    afterCall({ fields }) {
      if (fields.some((field) => field.name === name)) this.seconds += (performance.now() - started) / 1000;
    },
  };
}

function percent(share: number): string {
  return Number.isFinite(share) ? `${formatNumber(100 * share, 2)}%` : 'not finite';
}
