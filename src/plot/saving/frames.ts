import { rulersOf } from '../drawing/axes.js';
import { ABOVE_PLOT } from '../figure/layout.js';
import { axisKey, isSolid, type Axis, type PlotlyFigure, type Trace } from '../figure/plotly.js';
import { CONTROLS, SIZES } from '../figure/theme.js';
import { extent } from '../numbers.js';
import { labelText } from '../text.js';

/** The pictures of a movie, all of one size, which are made as they are asked for. */
export interface Reel {
  readonly length: number;
  at(index: number): PlotlyFigure;
}

/** A figure with a label, such as its time, in its top right corner. */
export function captioned({ data, layout }: PlotlyFigure, text: string): PlotlyFigure {
  const place = { ...ABOVE_PLOT, x: 1, xanchor: 'right', yshift: Math.max(layout.margin.t - 30, 1) };
  const annotations = [...(layout.annotations ?? []), { ...place, text, font: { size: SIZES.label } }];
  return { data, layout: { ...layout, annotations }, frames: [] };
}

/** A figure with its slider's value written on it, in place of the controls. */
export function withoutControls(figure: PlotlyFigure, index?: number): PlotlyFigure {
  const { sliders: [slider] = [], height, margin } = figure.layout;
  if (!slider) return figure;
  const room = { height: height - CONTROLS.room, margin: { ...margin, b: margin.b - CONTROLS.room } };
  const layout = { ...figure.layout, ...room, sliders: undefined, updatemenus: undefined };
  const { label } = slider.steps[index ?? slider.active];
  const isBare = labelText(slider.currentvalue.prefix).trim() === '';
  return captioned({ ...figure, layout }, isBare ? label : slider.currentvalue.prefix + label);
}

/** An animation's frames, with one range for each axis and each colour bar. */
export function reelOf({ data, layout, frames }: PlotlyFigure): Reel {
  const states = frames.map((frame) => data.map((trace, index) => ({ ...trace, ...present(frame.data[index]) })));
  const colours = data.map((_, index) => commonColours(states.map((traces) => traces[index])));
  const steady = { ...layout };
  const flat = states.flat().filter((trace) => !isSolid(trace));
  for (const ids of new Set(flat.map(axesOf))) {
    const [x, y] = ids.split(' ');
    const subplot = rulersOf(
      layout,
      x,
      y,
      flat.filter((trace) => axesOf(trace) === ids),
    );
    steady[axisKey(x)] = { ...subplot.x.axis, range: subplot.x.range } satisfies Axis;
    steady[axisKey(y)] = { ...subplot.y.axis, range: subplot.y.range } satisfies Axis;
  }
  return {
    length: frames.length,
    at(frame) {
      const traces = states[frame].map((trace, index) => ({ ...trace, ...colours[index] }));
      return withoutControls({ data: traces, layout: steady, frames: [] }, frame);
    },
  };
}

const axesOf = ({ xaxis = 'x', yaxis = 'y' }: Trace): string => `${xaxis} ${yaxis}`;

/** A frame takes an attribute away with `null`. */
function present(changes: Trace = {}): Trace {
  return Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, value ?? undefined]));
}

function commonColours(versions: readonly Trace[]): Trace {
  const ends = versions.map(({ zmin, zmax, cmin, cmax }) => [zmin ?? cmin ?? NaN, zmax ?? cmax ?? NaN]);
  const [zmin, zmax] = extent(ends);
  if (zmin > zmax) return {};
  const spans = ends.map(([low, high]) => high - low);
  const { colorscale, colorbar } = versions[spans.indexOf(extent([spans])[1])];
  return { zmin, zmax, colorscale, colorbar };
}
