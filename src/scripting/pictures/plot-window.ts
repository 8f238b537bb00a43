import { drawing } from '#figures';
import { writeWhole } from '../../host/files/whole-file.js';
import { check, checkChoice, checkOptionNames, NAME, NUMBER } from '../../model/checks.js';
import type { Series, SeriesStyle } from '../../plot/charts/series.js';
import { fade } from '../../plot/colour/colour.js';
import { categoryColour } from '../../plot/colour/maps.js';
import { csv } from '../../plot/csv.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../../plot/display.js';
import type { Figure } from '../../plot/figure/figure.js';
import { refusePythonSpellings } from '../steppables/python-spellings.js';

const STYLES = { Lines: 'line', Dots: 'dots', Steps: 'steps', Bars: 'bars' } satisfies Record<string, SeriesStyle>;

export interface PlotStyle {
  /** `Lines` by default. */
  style?: keyof typeof STYLES;
  /** A CSS name, `#rrggbb` or `rgb(r, g, b)`. */
  color?: string;
  /** The width of the line or the diameter of the dots, in pixels. */
  size?: number;
  /** Opacity, from 0 to 255. */
  alpha?: number;
}

export interface PlotWindowOptions {
  /** The text above the chart. `ficklab run` also names the window's files after it. */
  title: string;
  /** The label of the horizontal axis. */
  xAxisTitle?: string;
  /** The label of the vertical axis. */
  yAxisTitle?: string;
  /** The horizontal scale, linear by default. */
  xScaleType?: 'linear' | 'log';
  /** The vertical scale, linear by default. */
  yScaleType?: 'linear' | 'log';
  /** Whether there are grid lines. */
  grid?: boolean;
  /** By default there is a legend when there are several plots. */
  configOptions?: { legend?: boolean };
}

/** All that a window holds, as plain data, so that a snapshot can keep it. */
export interface PlotWindowState {
  readonly options: PlotWindowOptions;
  /** The class of the steppable that made it. */
  readonly maker: string;
  readonly plots: Map<string, Series & { x: number[]; y: number[] }>;
}

/**
 * CompuCell3D's plot window. In a notebook it is drawn under the cell that runs the simulation, as the data come.
 *
 * @example
 * ```ts
 * const chart = sim.addNewPlotWindow({ title: 'Cells', xAxisTitle: 'step' });
 * chart.addPlot('count', { style: 'Dots' });
 * chart.addDataPoint('count', sim.mcs, sim.cellList.length);
 * ```
 */
export class PlotWindow implements Displayable {
  #hasChanged = true;

  /** @internal */
  readonly state: PlotWindowState;

  /** @internal */
  constructor(state: PlotWindowState) {
    const { options } = (this.state = state);
    checkOptionNames(options, [
      'title',
      'xAxisTitle',
      'yAxisTitle',
      'xScaleType',
      'yScaleType',
      'grid',
      'configOptions',
    ]);
    checkOptionNames(options.configOptions ?? {}, ['legend']);
    check('the title of a plot window', options.title, NAME);
    for (const type of [options.xScaleType, options.yScaleType])
      checkChoice('scale', type ?? 'linear', ['linear', 'log']);
  }

  /** Declares a series, as in `addPlot('volume', { style: 'Dots', color: 'red', size: 5 })`. */
  addPlot(name: string, look?: PlotStyle): void;
  addPlot(name: string, style: PlotStyle['style'], color?: string, size?: number, alpha?: number): void;
  addPlot(
    name: string,
    first: PlotStyle | PlotStyle['style'] = {},
    ...[color, size, alpha]: [string?, number?, number?]
  ): void {
    const look = typeof first === 'string' ? { style: first, color, size, alpha } : first;
    check('the name of a plot', name, NAME);
    checkOptionNames(look, ['style', 'color', 'size', 'alpha']);
    checkChoice('style', look.style ?? 'Lines', Object.keys(STYLES));
    const { plots } = this.state;
    const colour = fade(look.color ?? categoryColour(plots.size), (look.alpha ?? 255) / 255);
    plots.set(name, { name, style: STYLES[look.style ?? 'Lines'], color: colour, size: look.size, x: [], y: [] });
    this.#hasChanged = true;
  }

  /** Adds a point to the end of a series. */
  addDataPoint(name: string, x: number, y: number): void {
    check('the x of a data point', x, NUMBER);
    check('the y of a data point', y, NUMBER);
    const plot = this.#changing(name);
    plot.x.push(x);
    plot.y.push(y);
  }

  /** Replaces all the points of a series. */
  addDataSeries(name: string, x: ArrayLike<number>, y: ArrayLike<number>): void {
    if (x.length !== y.length)
      throw new RangeError(`there are ${x.length} values of x and ${y.length} of y; give as many of each`);
    this.eraseData(name);
    for (let i = 0; i < x.length; i++) this.addDataPoint(name, x[i], y[i]);
  }

  /** Declares a histogram. */
  addHistogramPlot(name: string, look?: Pick<PlotStyle, 'color' | 'alpha'>): void;
  addHistogramPlot(name: string, color: string, alpha?: number): void;
  addHistogramPlot(name: string, first: PlotStyle | string = {}, alpha?: number): void {
    const look = typeof first === 'string' ? { color: first, alpha } : first;
    this.addPlot(name, { ...look, alpha: look.alpha ?? 170, style: 'Bars' });
  }

  /** Replaces a histogram by that of some values. */
  addHistogram(name: string, values: Iterable<number>, numberOfBins = 20): void {
    const { x, y } = drawing.binned([...values], numberOfBins);
    this.addDataSeries(name, x, y);
  }

  /** Empties one series. */
  eraseData(name: string): void {
    Object.assign(this.#changing(name), { x: [], y: [] });
  }

  /** Empties every series. */
  eraseAllData(): void {
    for (const name of this.state.plots.keys()) this.eraseData(name);
  }

  /** The window as it is now. */
  plot(): Figure {
    const { title, xAxisTitle, yAxisTitle, xScaleType, yScaleType, grid, configOptions } = this.state.options;
    const x = { label: xAxisTitle, log: xScaleType === 'log' };
    const y = { label: yAxisTitle, log: yScaleType === 'log' };
    const figure = drawing.line([...this.state.plots.values()], { title, x, y, grid, legend: configOptions?.legend });
    return figure.relayout({ barmode: 'overlay', bargap: 0.05 });
  }

  /** Writes the window as an image. The size is in pixels. */
  savePlotAsPng(path: string, width?: number, height?: number): void {
    const figure = this.plot();
    figure.relayout({ width: width ?? figure.layout.width, height: height ?? figure.layout.height });
    writeWhole(path, [figure.toPng()]);
  }

  /** Writes every point as CSV, with the columns `plot`, `x` and `y`. */
  savePlotAsData(path: string): void {
    const rows = [...this.state.plots].flatMap(([name, { x, y }]) => x.map((_, i) => [name, x[i], y[i]]));
    writeWhole(path, [csv([['plot', 'x', 'y'], ...rows])]);
  }

  [DISPLAY](): MimeBundle {
    return this.plot()[DISPLAY]();
  }

  /**
   * Whether it has changed since this was last called.
   * @internal
   */
  takeChanges(): boolean {
    const hasChanged = this.#hasChanged;
    this.#hasChanged = false;
    return hasChanged;
  }

  #changing(name: string): { x: number[]; y: number[] } {
    const { plots } = this.state;
    if (plots.size === 0) throw new RangeError(`there is no plot "${name}"; declare it with addPlot first`);
    if (!plots.has(name)) checkChoice('plot', name, [...plots.keys()]);
    this.#hasChanged = true;
    return plots.get(name)!;
  }
}

// prettier-ignore
refusePythonSpellings(PlotWindow, [
  'add_plot', 'add_data_point', 'add_data_series', 'add_histogram_plot', 'add_histogram', 'erase_data', 'erase_all_data',
  'save_plot_as_png', 'save_plot_as_data',
]);

/** Opens a window. A class may open one of its own again, since notebook cells are run again. */
export function openPlotWindow(windows: Map<string, PlotWindow>, state: PlotWindowState): PlotWindow {
  const window = new PlotWindow(state);
  const { title } = state.options;
  const { maker = state.maker } = windows.get(title)?.state ?? {};
  if (maker !== state.maker)
    throw new RangeError(`${maker} has a plot window "${title}" already; choose another title`);
  windows.set(title, window);
  return window;
}
