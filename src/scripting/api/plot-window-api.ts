import { isRecord } from '../../model/checks.js';
import { whenRegistered } from '../attachment.js';
import { openPlotWindow, type PlotWindow, type PlotWindowOptions } from '../pictures/plot-window.js';

type Scale = PlotWindowOptions['xScaleType'];
type Config = PlotWindowOptions['configOptions'];

const IN_ORDER = ['title', 'xAxisTitle', 'yAxisTitle', 'xScaleType', 'yScaleType', 'grid', 'configOptions'];

/** CompuCell3D's plot windows. */
export abstract class PlotWindowApi {
  /** A chart that scripts add points to. Python's keyword arguments become one object. */
  addNewPlotWindow(options: PlotWindowOptions): PlotWindow;
  addNewPlotWindow(
    title: string,
    xAxisTitle?: string,
    yAxisTitle?: string,
    xScaleType?: Scale,
    yScaleType?: Scale,
    grid?: boolean,
    configOptions?: Config,
  ): PlotWindow;
  addNewPlotWindow(...given: unknown[]): PlotWindow {
    const named = isRecord(given[0]) ? given[0] : Object.fromEntries(given.map((value, i) => [IN_ORDER[i], value]));
    const options = structuredClone(named) as unknown as PlotWindowOptions;
    return whenRegistered(this, ({ world }) =>
      openPlotWindow(world.plotWindows, { options, maker: this.constructor.name, plots: new Map() }),
    );
  }
}
