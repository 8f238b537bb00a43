import { axisTitle, type AxisOptions } from '../figure/axes.js';
import { layoutOf, type FigureOptions } from '../figure/layout.js';
import type { Axis, Layout, Trace } from '../figure/plotly.js';
import { LIGHT, LIGHTING, SIZES, theme } from '../figure/theme.js';

export const LIT: Trace = { lighting: LIGHTING, lightposition: { x: 1e5 * LIGHT.right, y: 1e5 * LIGHT.up, z: 0 } };

/** A 3D box seen from the front right, with sides in the given proportions. */
export function sceneLayout(traces: Trace[], axes: AxisOptions[], sides: number[], options: FigureOptions): Layout {
  const { rule, cage } = theme();
  const [xaxis, yaxis, zaxis] = axes.map((axis): Axis => ({
    ...{ title: { text: axisTitle(axis), font: { size: SIZES.label } }, range: axis.range && [...axis.range] },
    ...{ gridcolor: cage, linecolor: rule, zeroline: false, showspikes: false, nticks: 6 },
    ...{ tickfont: { size: SIZES.small }, exponentformat: 'power', minexponent: 4 },
  }));
  const [x, y, z] = sides.map((side) => side / Math.max(...sides));
  // Plotly clips the labels at the scene's edge, so the eye stands back far enough to leave them room.
  const distance = 0.45 + 0.68 * Math.hypot(x, y, z);
  const camera = {
    eye: { x: 0.8 * distance, y: -1.1 * distance, z: 0.7 * distance },
    center: { x: 0, y: 0, z: -0.15 },
  };
  const layout = layoutOf(traces, options, [500, 420]);
  // A scene holds its own labels, so it needs no margin for them.
  const margin = { ...layout.margin, l: 16, b: 12 };
  return {
    ...{ ...layout, margin, width: layout.width - layout.margin.l + margin.l },
    height: layout.height - layout.margin.b + margin.b,
    scene: { xaxis, yaxis, zaxis, aspectmode: 'manual', aspectratio: { x, y, z }, camera },
  };
}
