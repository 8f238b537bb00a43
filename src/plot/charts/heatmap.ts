import type { FloatArray } from '../../lattice/precision.js';
import { checkOptionNames } from '../../model/checks.js';
import { COLOUR_OPTIONS, colouringOf, shownValues, type Colouring, type ColourOptions } from '../colour/colouring.js';
import { axisLayout, axisOptions, axisTitle, type AxisOptions } from '../figure/axes.js';
import { Figure } from '../figure/figure.js';
import { FIGURE_OPTIONS, layoutOf, type FigureOptions } from '../figure/layout.js';
import type { Axis, Trace } from '../figure/plotly.js';
import { indices, rowsOf } from '../numbers.js';
import { escapeLabel } from '../text.js';

export interface HeatmapAxis extends AxisOptions {
  /** The coordinate of each column or row, or its name. By default 0, 1, 2… */
  values?: ArrayLike<number> | readonly string[];
}

export interface HeatmapOptions extends FigureOptions, ColourOptions {
  /** The label of the axis along a row, or that with the columns' values. */
  x?: HeatmapAxis | string;
  /** The label of the axis across the rows, or that with the rows' values. */
  y?: HeatmapAxis | string;
}

/** A heatmap of rows of numbers, with the first row at the bottom. A value that is not finite leaves a gap. */
export function heatmap(rows: readonly ArrayLike<number>[], options: HeatmapOptions = {}): Figure {
  checkOptionNames(options, [...FIGURE_OPTIONS, ...COLOUR_OPTIONS, 'x', 'y']);
  const columns = rows[0]?.length;
  if (!columns || rows.some(({ length }) => length !== columns)) {
    throw new RangeError('a heatmap needs rows of one length, as in [[1, 2], [3, 4]]');
  }
  const values = Float32Array.from(rows.flatMap((row) => Array.from(row, (value) => value ?? NaN)));
  const colouring = colouringOf([values], options, 'value');
  const [x, y] = [axisOf(options.x, 'x', columns), axisOf(options.y, 'y', rows.length)];
  const value = `${escapeLabel(colouring.label)}: %{${colouring.log ? 'customdata' : 'z'}:.5~g}`;
  const trace: Trace = {
    ...colouredTrace('heatmap', values, columns, colouring),
    ...{ x: x.values, y: y.values, customdata: colouring.log ? rowsOf(values, columns) : undefined },
    hovertemplate: `${x.name}: %{x}<br>${y.name}: %{y}<br>${value}<extra></extra>`,
  };
  return new Figure([trace], { ...layoutOf([trace], options, [440, 320], y.layout), xaxis: x.layout });
}

/** The part that heatmaps and contour maps share: values in rows, and their colours. */
export function colouredTrace(type: string, values: FloatArray, columns: number, colouring: Colouring): Trace {
  const { range, colorscale, colorbar } = colouring;
  const z = rowsOf(shownValues(values, colouring), columns);
  return { type, z, zmin: range[0], zmax: range[1], colorscale, colorbar: structuredClone(colorbar), showscale: true };
}

interface PlacedAxis {
  name: string;
  values: (number | string)[];
  layout: Axis;
}

function axisOf(given: HeatmapAxis | string = {}, axis: string, count: number): PlacedAxis {
  const { values = indices(count), ...rest } = typeof given === 'string' ? { label: given } : given;
  if (values.length !== count) throw new RangeError(`${axis}.values has ${values.length} entries; give ${count}`);
  const options = axisOptions(rest);
  const isNamed = typeof values[0] === 'string';
  return {
    name: axisTitle(options) || axis,
    values: Array.from<number | string>(values).map((value) =>
      typeof value === 'string' ? escapeLabel(value) : value * (options.scale ?? 1),
    ),
    layout: { ...axisLayout(options, false), ...(isNamed && { type: 'category' }) },
  };
}
