import type { Context } from '../../scripting/context.js';
import { openPlotWindow, type PlotStyle, type PlotWindowOptions } from '../../scripting/pictures/plot-window.js';
import type { SteeringParam } from '../../scripting/steering/steering-params.js';

const STYLES: Readonly<Record<string, PlotStyle['style']>> = {
  lines: 'Lines',
  dots: 'Dots',
  steps: 'Steps',
  bars: 'Bars',
  sticks: 'Bars',
};

/** Plot windows and the steering panel. Both take what CompuCell3D takes, which is more than TypeScript may give. */
export class WindowRequests {
  constructor(
    private readonly context: Context,
    private readonly warn: (message: string) => void,
  ) {}

  openPlotWindow({ configOptions, ...given }: PlotWindowOptions): void {
    const { legend, ...others } = configOptions ?? {};
    if (Object.keys(others).length > 0)
      this.warn(`a plot window has no option ${Object.keys(others).join(', ')}; drop it`);
    const [xScaleType, yScaleType] = [given.xScaleType, given.yScaleType].map((type) =>
      /^log/i.test(type!) ? 'log' : 'linear',
    );
    const options = {
      ...given,
      xScaleType,
      yScaleType,
      configOptions: legend === undefined ? {} : { legend: Boolean(legend) },
    };
    openPlotWindow(this.context.world.plotWindows, {
      options: options as PlotWindowOptions,
      maker: 'Python',
      plots: new Map(),
    });
  }

  /** A picture is no reason to end a run that CompuCell3D would finish. */
  plot(title: string, method: string, ...given: unknown[]): void {
    const window = this.context.world.plotWindows.get(title)!;
    const call = (window as unknown as Record<string, (...given: unknown[]) => void>)[method].bind(window);
    try {
      if (method === 'addPlot') call(given[0], lookOf(given[1] as Record<string, unknown>));
      else call(...given.map((value) => value ?? undefined));
    } catch (error) {
      if (method === 'addPlot') call(given[0]);
      this.#passOver(title, error);
    }
  }

  /** The name of a plot, an x and a y, and so on. */
  addDataPoints(title: string, points: unknown[]): void {
    const window = this.context.world.plotWindows.get(title)!;
    for (let i = 0; i < points.length; i += 3) {
      try {
        window.addDataPoint(points[i] as string, points[i + 1] as number, points[i + 2] as number);
      } catch (error) {
        this.#passOver(title, error);
      }
    }
  }

  plotData(title: string): [name: string, points: number[][]][] {
    return Array.from(this.context.world.plotWindows.get(title)!.state.plots, ([name, { x, y }]) => [name, [x, y]]);
  }

  /** The run's parameter of the same name counts as a change by the user. */
  addSteeringParam({ val, minVal, maxVal, enum: options, widgetName, ...rest }: SteeringParam): void {
    const { steeringParams, engine } = this.context;
    const widget = widgetName?.toLowerCase().replace('pull-down', 'combobox') as SteeringParam['widgetName'];
    const isLimited = typeof val === 'number' && widget !== 'lineedit';
    steeringParams.add({
      ...rest,
      val,
      widgetName: widget,
      ...(isLimited && minVal !== undefined && { minVal: Math.min(minVal, val) }),
      ...(isLimited && maxVal !== undefined && { maxVal: Math.max(maxVal, val) }),
      ...(options && widget !== 'slider' && { enum: options.includes(val) ? options : [val, ...options] }),
    });
    const given = engine.settings.parameters[rest.name];
    if (given !== undefined) steeringParams.set(rest.name, like(val, given));
  }

  steeringParams(): [values: [string, unknown][], changed: string[]] {
    const { params, changed } = this.context.steeringParams;
    return [Array.from(params, ([name, { val }]) => [name, val]), [...changed]];
  }

  markSteeringParams(name: string | null, isChanged: boolean): void {
    const { params, changed } = this.context.steeringParams;
    for (const one of name === null ? params.keys() : [name]) changed[isChanged ? 'add' : 'delete'](one);
  }

  #passOver(title: string, error: unknown): void {
    this.warn(`in the plot window "${title}", ${(error as Error).message}`);
  }
}

function lookOf({ style, ...rest }: Record<string, unknown>): object {
  const given = Object.entries(rest).filter(([, value]) => value !== null);
  return { ...Object.fromEntries(given), style: STYLES[String(style).toLowerCase()] ?? style };
}

/** A command line has only words and numbers. */
function like(declared: SteeringParam['val'], given: SteeringParam['val']): SteeringParam['val'] {
  if (typeof declared === 'string') return String(given);
  return typeof declared === 'boolean' && /^(true|false|0|1)$/i.test(String(given))
    ? /^[t1]/i.test(String(given))
    : given;
}
