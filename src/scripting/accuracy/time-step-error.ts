import { formatNumber, significant } from '../../model/words.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../../plot/display.js';
import { fieldFigure } from '../../plot/fields/field-figure.js';
import type { Scalars } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import { panels, table } from '../../plot/index.js';
import type { Table } from '../../plot/table.js';
import type { Measure } from '../../stability/units.js';
import { inDoublePrecision, refined, steppedFields } from '../../analysis/variants.js';
import type { Context } from '../context.js';
import { difference, largest } from './difference.js';
import { Rerun } from './rerun.js';

/** How far one field is from what infinitely short time steps and no rounding would give on the same lattice. */
export interface FieldError {
  /** The field's name. */
  readonly name: string;
  /** The updates in each call. */
  readonly substeps: number;
  /** The largest error at any site. */
  readonly error: number;
  /** The same, as a share of the field's largest magnitude. */
  readonly relativeError: number;
  /** The largest part that rounding has in the error at any site. */
  readonly rounding: number;
  /** The power of the time step with which the error falls, as measured. NaN where the error is too small to have one. */
  readonly order: number;
}

/** Differences under this share of a field are rounding, and have no order. */
const ROUNDING = 2e-6;

/** The time-step error of each field, with its rounding, from runs in double precision with whole, half and quarter steps. */
export class TimeStepError implements Displayable {
  readonly #maps: readonly Scalars[];
  readonly #site?: Measure;

  /** @internal */
  constructor(
    /** The estimate for each field. */
    readonly fields: readonly FieldError[],
    /** The steps that were run. */
    readonly steps: number,
    /** Whether the cells took other paths in the finer runs. If so the estimates include that, and may be far too high. */
    readonly cellsDiffer: boolean,
    maps: readonly Scalars[],
    site?: Measure,
  ) {
    this.#maps = maps;
    this.#site = site;
  }

  /** A row for each field. */
  table(): Table {
    const rows = this.fields.map(({ name, substeps, error, relativeError, rounding, order }) => ({
      field: name,
      substeps,
      'largest error': significant(error, 2),
      'of the maximum': `${formatNumber(100 * relativeError, 2)}%`,
      'of which rounding': significant(rounding, 2),
      order: Number.isNaN(order) ? undefined : Number(order.toFixed(2)),
    }));
    const caveat = this.cellsDiffer ? ' (it includes the effect of cells that took other paths)' : '';
    return table(rows, { title: `Time-step error over ${this.steps} steps${caveat}` });
  }

  /** A map of each field's error. */
  plot(): Figure {
    const figures = this.#maps.map((map) => fieldFigure(map, undefined, { site: this.#site }));
    return figures.length === 1 ? figures[0] : panels(figures);
  }

  toString(): string {
    return this.table().toString();
  }

  [DISPLAY](): MimeBundle {
    return this.table()[DISPLAY]();
  }
}

export async function timeStepError(original: Context, steps: number | undefined): Promise<TimeStepError> {
  const { model } = original.engine.steering;
  const stepped = steppedFields(model);
  if (stepped.length === 0) throw new RangeError('no field of this model takes time steps, so none has such an error');
  const rerun = new Rerun(original, steps);
  const runs = [await rerun.baseline()];
  const exact = inDoublePrecision(model);
  for (const variant of [exact, refined(exact, 2), refined(exact, 4)])
    runs.push(await rerun.run(await rerun.copy(variant)));

  const estimates = stepped.map(({ name, substeps, order }) => {
    const [own, whole, half, quarter] = runs.map(({ world }) => world.fields.scalar(name));
    // Richardson's extrapolation: the finest run still has 4^-order of the error.
    const map = difference(`error of ${name}`, whole, quarter, 1 / (1 - 4 ** -order));
    const rounded = difference(name, own, whole);
    rounded.values.forEach((error, site) => (map.values[site] += error));
    const [first, second] = [difference(name, whole, half), difference(name, half, quarter)].map(largest);
    const [error, size] = [largest(map), largest(quarter)];
    const measured = second > ROUNDING * size && Number.isFinite(first) ? Math.log2(first / second) : NaN;
    const relativeError = Number.isFinite(error) ? error && error / size : Infinity;
    return { map, field: { name, substeps, error, relativeError, rounding: largest(rounded), order: measured } };
  });
  const [cells, ...otherCells] = runs.map(({ world }) => world.tissue.cellIds());
  const cellsDiffer = otherCells.some((ids) => ids.some((id, i) => id !== cells[i]));
  const [fields, maps] = [estimates.map(({ field }) => field), estimates.map(({ map }) => map)];
  return new TimeStepError(fields, rerun.steps, cellsDiffer, maps, original.world.scale?.length);
}
