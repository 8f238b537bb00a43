import { checkChoice, checkOptionNames, listOf } from '../../model/checks.js';
import { categoryColour } from '../colour/maps.js';
import { fade } from '../colour/colour.js';
import { SYMBOL_NAMES } from '../drawing/symbols.js';
import { axisLayout, axisOptions, type AxisOptions } from '../figure/axes.js';
import { Figure } from '../figure/figure.js';
import { FIGURE_OPTIONS, layoutOf, type FigureOptions } from '../figure/layout.js';
import type { ErrorBars, Legend, Trace } from '../figure/plotly.js';
import { theme } from '../figure/theme.js';
import { indices } from '../numbers.js';
import { escapeLabel } from '../text.js';

const STYLES = ['line', 'dashed', 'dotted', 'steps', 'dots', 'line+dots', 'bars'] as const;
export type SeriesStyle = (typeof STYLES)[number];

/** One curve, set of points or set of bars. */
export interface Series {
  /** Numbers, or the names of categories. By default 0, 1, 2… */
  x?: ArrayLike<number> | readonly string[];
  /** The height of each point or bar. */
  y: ArrayLike<number>;
  /** The name in the legend. */
  name?: string;
  /** Sets one series apart from the others of its chart, as dots beside a line. */
  style?: SeriesStyle;
  /** A CSS name, `#rrggbb` or `rgb(r, g, b)`. */
  color?: string;
  /** The width of a line or the diameter of a dot, in pixels. */
  size?: number;
  /** The lower edge of a shaded band about the series, such as the spread over seeds. */
  low?: ArrayLike<number>;
  /** The upper edge of that band. */
  high?: ArrayLike<number>;
  /** Error bars: how far each reaches above and below its point. */
  error?: Errors;
  /** The same, to the left and the right. */
  xError?: Errors;
  /** The shape of a dot: `circle`, `square`, `diamond`, `triangle-up`, `triangle-down`, `cross` or `x`, perhaps with `-open`. */
  symbol?: string;
}

/** One length for all points, one for each, or different ones on the two sides. */
export type Errors = number | ArrayLike<number> | { minus: ArrayLike<number>; plus: ArrayLike<number> };

const CORNERS = ['top left', 'top right', 'bottom left', 'bottom right'] as const;

export interface ChartOptions extends FigureOptions {
  /** The axis's label, or its label, unit, scale, range and whether it is logarithmic. */
  x?: AxisOptions | string;
  /** The same for the vertical axis. */
  y?: AxisOptions | string;
  /** By default there is a legend, beside the axes, when there are several series. A corner puts it inside them. */
  legend?: boolean | (typeof CORNERS)[number];
  /** Set this to `false` for no grid lines. */
  grid?: boolean;
}

/** A line chart. */
export function line(series: Series | readonly Series[], options: ChartOptions = {}): Figure {
  return chart(listOf(series), 'line', options);
}

/** A scatter chart. */
export function scatter(series: Series | readonly Series[], options: ChartOptions = {}): Figure {
  return chart(listOf(series), 'dots', options);
}

/** A bar chart. The bars of several series stand side by side. */
export function bar(series: Series | readonly Series[], options: ChartOptions = {}): Figure {
  return chart(listOf(series), 'bars', options);
}

function chart(all: readonly Series[], style: SeriesStyle, options: ChartOptions): Figure {
  checkOptionNames(options, [...FIGURE_OPTIONS, 'x', 'y', 'legend', 'grid']);
  const { legend = all.length > 1, grid = true } = options;
  const [xAxis, yAxis] = [axisOptions(options.x), axisOptions(options.y)];
  const traces = all.flatMap((series, index) => {
    checkSeries(series);
    const colour = fade(series.color ?? categoryColour(index), 1);
    const x = coordinates(series.x ?? indices(series.y.length), xAxis);
    const name = series.name === undefined ? '' : escapeLabel(series.name);
    const y = coordinates(series.y, yAxis);
    const trace = look(series.style ?? style, colour, series.size);
    const ink = trace.type === 'bar' ? theme().ink : colour;
    if (series.symbol !== undefined) trace.marker = { ...trace.marker, symbol: checkedSymbol(series.symbol, trace) };
    if (series.error !== undefined) trace.error_y = errorBars(series, 'error', yAxis, ink);
    if (series.xError !== undefined) trace.error_x = errorBars(series, 'xError', xAxis, ink);
    Object.assign(trace, { x, y, name, showlegend: legend !== false && name !== '' });
    return [...band(series, x, yAxis, colour), trace];
  });
  const hasCategories = traces.some(({ x }) => typeof x?.[0] === 'string');
  const beside = typeof legend === 'string' ? traces.map((trace) => ({ ...trace, showlegend: false })) : traces;
  const layout = layoutOf(beside, options, [500, 280], axisLayout(yAxis, grid));
  if (typeof legend === 'string') Object.assign(layout, { showlegend: true, legend: legendIn(legend) });
  layout.xaxis = { ...axisLayout(xAxis, grid && style !== 'bars'), ...(hasCategories && { type: 'category' }) };

  return new Figure(traces, layout);
}

function checkSeries(series: Series): void {
  if (series.y?.length === undefined)
    throw new TypeError('a series needs its values in y, as in { x: [1, 2], y: [3, 4] }');
  checkOptionNames(series, ['x', 'y', 'name', 'style', 'color', 'size', 'low', 'high', 'error', 'xError', 'symbol']);
  if (!series.low !== !series.high) throw new TypeError('a band needs both low and high');
  for (const key of ['x', 'low', 'high'] as const) {
    const length = series[key]?.length ?? series.y.length;
    if (length !== series.y.length) {
      throw new RangeError(`a series has ${length} values in ${key} and ${series.y.length} in y; give as many of each`);
    }
  }
}

function coordinates(values: ArrayLike<number | string>, { scale = 1 }: AxisOptions): ArrayLike<number | string> {
  if (typeof values[0] === 'string') return Array.from(values, (value) => escapeLabel(String(value)));
  const scaled = Array.from(values, (value) => Number(value ?? NaN) * scale);
  // Short lists stay readable. Long ones are stored in binary.
  if (scaled.length <= 100) return scaled;
  return values instanceof Float32Array ? Float32Array.from(scaled) : Float64Array.from(scaled);
}

function look(style: SeriesStyle, color: string, size: number | undefined): Trace {
  checkChoice('style', style, STYLES);
  if (style === 'bars') return { type: 'bar', marker: { color } };
  if (style === 'dots') return { type: 'scatter', mode: 'markers', marker: { color, size: size ?? 7 } };
  const dash = style === 'dashed' ? 'dash' : style === 'dotted' ? 'dot' : undefined;
  const stroke = { color, width: size ?? 2, dash, shape: style === 'steps' ? 'hv' : undefined };
  if (style !== 'line+dots') return { type: 'scatter', mode: 'lines', line: stroke };
  return { type: 'scatter', mode: 'lines+markers', line: stroke, marker: { color, size: 7 } };
}

function band({ low, high }: Series, x: Trace['x'] = [], yAxis: AxisOptions, colour: string): Trace[] {
  if (!low || !high) return [];
  const y = coordinates([...Array.from(low), ...Array.from(high).reverse()], yAxis);
  const around = [...Array.from(x), ...Array.from(x).reverse()];
  const fill = { fill: 'toself', fillcolor: fade(colour, 0.2), line: { width: 0 } };
  return [{ type: 'scatter', mode: 'lines', x: around, y, ...fill, hoverinfo: 'skip', showlegend: false }];
}

function errorBars(series: Series, key: 'error' | 'xError', axis: AxisOptions, color: string): ErrorBars {
  const [errors, count] = [series[key]!, series.y.length];
  const lengths = (given: number | ArrayLike<number>): ArrayLike<number> => {
    const list = typeof given === 'number' ? new Array<number>(count).fill(given) : Array.from(given ?? []);
    if (list.length !== count) {
      throw new RangeError(`a series has ${list.length} values in ${key} and ${count} in y; give as many of each`);
    }
    if (list.some((length) => length < 0)) throw new RangeError(`${key} has a negative value; give the bars' lengths`);
    return coordinates(list, axis) as ArrayLike<number>;
  };
  const sides =
    typeof errors === 'number' || 'length' in errors
      ? { array: lengths(errors) }
      : { array: lengths(errors.plus), arrayminus: lengths(errors.minus) };
  return { type: 'data', ...sides, color, thickness: 1.2, width: 3 };
}

function checkedSymbol(symbol: string, { mode }: Trace): string {
  checkChoice('symbol', symbol, SYMBOL_NAMES);
  if (!mode?.includes('markers')) throw new TypeError("a symbol needs the style 'dots' or 'line+dots'");
  return symbol;
}

function legendIn(corner: string): Legend {
  checkChoice('corner', corner, CORNERS);
  const [yanchor, xanchor] = corner.split(' ');
  const place = { x: xanchor === 'left' ? 0.01 : 0.99, y: yanchor === 'top' ? 0.99 : 0.01 };
  return { ...place, xanchor, yanchor, bgcolor: fade(theme().paper, 0.8) };
}
