import { shownValues, type Colouring } from '../colour/colouring.js';
import { Figure } from '../figure/figure.js';
import type { Trace } from '../figure/plotly.js';
import { indices, rowsOf } from '../numbers.js';
import { lengthAxis } from './map-layout.js';
import { LIT, sceneLayout } from './scene-layout.js';
import type { FieldPlotOptions } from './subject.js';
import type { View } from './view.js';

/** A plane's values as heights. Those that are not finite leave holes. */
export function surfaceFigures(views: readonly View[], colouring: Colouring, options: FieldPlotOptions): Figure[] {
  const { label, log, range, colorscale, colorbar } = colouring;
  return views.map(({ tiling, values }) => {
    const { plane, extent, x, y } = tiling;
    const trace: Trace = {
      type: 'surface',
      x: Float32Array.from(indices(tiling.columns), (column) => x.start + column * x.step),
      y: Float32Array.from(indices(tiling.rows), (row) => y.start + row * y.step),
      z: rowsOf(shownValues(tiling.interpolate(values), colouring), tiling.columns),
      ...{ cmin: range[0], cmax: range[1], colorscale, colorbar: { ...colorbar, len: 0.75 }, showscale: true },
      ...structuredClone(LIT),
      hoverinfo: 'x+y+z',
    };
    const floor = [plane.across, plane.up].map((axis, index) => ({
      ...lengthAxis(axis, options.site),
      range: extent[index],
    }));
    const sides = extent.map(([low, high]) => high - low);
    const axes = [...floor, { label: log ? `log₁₀ ${label}` : label, range }];
    return new Figure([trace], sceneLayout([trace], axes, [...sides, 0.55 * Math.max(...sides)], options));
  });
}
