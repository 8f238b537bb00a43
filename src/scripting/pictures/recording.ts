import { drawing } from '#figures';
import { zerosLike, type FloatArray } from '../../lattice/precision.js';
import { checkChoice, listOf } from '../../model/checks.js';
import type { ChartOptions, Series } from '../../plot/charts/series.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../../plot/display.js';
import type { KymographOptions } from '../../plot/fields/profile.js';
import type { Figure } from '../../plot/figure/figure.js';
import { Table } from '../../plot/table.js';
import { cellTableOf, type CellRow } from './cell-table.js';
import type { Recorder, Sample } from './recorder.js';
import { replay, type ReplayOptions } from './replay.js';
import { inUnits, timeAxisOf } from './world-pictures.js';

/** One cell's values at the samples that it lived through. */
export interface CellHistory {
  /** The step of each sample. */
  readonly steps: number[];
  /** The value at each of those steps. */
  readonly values: number[];
}

/** More curves than this have one colour and no legend. */
const MOST_NAMED_CELLS = 10;

/**
 * Fields and quantities through time. It grows with each run until it is stopped.
 *
 * @example
 * ```ts
 * const recording = sim.record({ every: 5, quantities: { total: () => sim.field.FGF.total() } });
 * await sim.run(20);
 * recording.values('total');
 * ```
 */
export class Recording implements Displayable {
  /** Ends the recording. What it holds stays. */
  readonly stop: () => void;
  readonly #recorder: Recorder;

  /** @internal */
  constructor(recorder: Recorder, stop: () => void) {
    this.#recorder = recorder;
    this.stop = stop;
  }

  /** The number of steps done at each sample. */
  get steps(): number[] {
    return this.#recorder.samples.map(({ step }) => step);
  }

  /** The memory that it takes. */
  get megabytes(): number {
    return this.#recorder.bytes / 1e6;
  }

  /** A quantity at each of the `steps`. */
  values(name: string): number[] {
    const index = indexOf('quantity', name, this.#recorder.quantities.keys());
    return this.#recorder.samples.map(({ quantities }) => quantities[index]);
  }

  /** A per-cell quantity, by the id of the cell. */
  cellValues(name: string): Map<number, CellHistory> {
    const index = indexOf('per-cell quantity', name, this.#recorder.perCell.keys());
    const histories = new Map<number, CellHistory>();
    for (const { step, perCell } of this.#recorder.samples) {
      const pairs = perCell[index];
      for (let i = 0; i < pairs.length; i += 2) {
        const history = histories.get(pairs[i]) ?? { steps: [], values: [] };
        histories.set(pairs[i], history);
        history.steps.push(step);
        history.values.push(pairs[i + 1]);
      }
    }
    return histories;
  }

  /** A field at one of the `steps`, in the order of `toArray`. */
  fieldAt<Values extends FloatArray = Float32Array>(name: string, step: number): Values {
    const { fieldNames, samples } = this.#recorder;
    const sample = samples.find((each) => each.step === step);
    if (!sample) throw new RangeError(`step ${step} was not recorded; give one of the recording's steps`);
    const { grid, values } = sample.fields[indexOf('field', name, fieldNames)];
    return grid.pack(values, zerosLike(values, grid.siteCount)) as Values;
  }

  /** Quantities against time, all of them by default. A per-cell quantity has a curve for each cell. */
  plot(names?: string | readonly string[], options: ChartOptions = {}): Figure {
    const { quantities, perCell } = this.#recorder;
    const known = [...quantities.keys(), ...perCell.keys()];
    const chosen = listOf(names ?? known);
    if (chosen.length === 0) throw new RangeError('no quantities were recorded; for fields, use animate or kymograph');
    const series = chosen.flatMap((name) => {
      indexOf('quantity', name, known);
      return quantities.has(name) ? [{ name, x: this.steps, y: this.values(name) }] : this.#cellCurves(name);
    });
    return drawing.line(series, {
      x: timeAxisOf(this.#recorder.world),
      y: chosen.length === 1 ? chosen[0] : '',
      ...options,
    });
  }

  /** The fields as an animation, each with one range of colours throughout. `'cells'` shows the cells by type. */
  animate(names?: string | readonly string[], options: ReplayOptions = {}): Figure {
    const { subjects, world } = this.#recorder;
    if (subjects.length === 0) throw new RangeError('no fields were recorded; for quantities, use plot');
    return replay(this.#recorder, this.#samples(), listOf(names ?? subjects), inUnits(world, options));
  }

  /** A field along a line, against time. */
  kymograph(name: string, options: KymographOptions = {}): Figure {
    const { world, fieldNames } = this.#recorder;
    const index = indexOf('field', name, fieldNames);
    const states = this.#samples().map(({ fields }) => fields[index]);
    return drawing.kymographFigure(states, { ...timeAxisOf(world), values: this.steps }, inUnits(world, options));
  }

  /** The quantities, with a row for each sample. */
  table(): Table {
    const names = [...this.#recorder.quantities.keys()];
    const row = ({ step, quantities }: Sample): object => ({
      step,
      ...Object.fromEntries(names.map((name, i) => [name, quantities[i]])),
    });
    return new Table(this.#recorder.samples.map(row));
  }

  /** A row for each cell and sample: `step`, `id`, `type`, and then the values of `perCell`. */
  cellTable(): Table<CellRow> {
    return cellTableOf(this.#recorder);
  }

  [DISPLAY](): MimeBundle {
    const { samples, subjects } = this.#recorder;
    if (samples.length === 0) return { 'text/plain': 'An empty recording. It fills as the simulation runs.' };
    return (subjects.length > 0 ? this.animate() : this.plot())[DISPLAY]();
  }

  #samples(): readonly Sample[] {
    if (this.#recorder.samples.length > 0) return this.#recorder.samples;
    throw new RangeError('the recording is empty; run the simulation first');
  }

  #cellCurves(name: string): Series[] {
    const histories = [...this.cellValues(name)];
    if (histories.length <= MOST_NAMED_CELLS)
      return histories.map(([id, { steps, values }]) => ({ name: `cell ${id}`, x: steps, y: values }));
    const joined = (key: keyof CellHistory): Float32Array =>
      Float32Array.from(histories.flatMap(([, history]) => [...history[key], NaN]));
    return [{ name, x: joined('steps'), y: joined('values'), size: 0.7 }];
  }
}

function indexOf(kind: string, name: string, names: Iterable<string>): number {
  const known = [...names];
  if (known.length === 0) throw new RangeError(`no ${kind} was recorded; name "${name}" in the options of record`);
  checkChoice(`recorded ${kind}`, name, known);
  return known.indexOf(name);
}
