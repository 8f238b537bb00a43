// Between two frames Plotly first draws only the scatter traces that the frame names, and takes every map off the screen
// until its redraw. So beside a map no frame may name a scatter trace: those that change are handed over as shapes.

import { significant } from '../../model/words.js';
import { indices } from '../numbers.js';
import type { Attributes, PlotlyFigure, Trace } from './plotly.js';

type Point = readonly [x: number | string, y: number | string];

const isMap = ({ type }: Trace): boolean => type === 'heatmap' || type === 'contour';
const isScatter = ({ type = 'scatter' }: Trace): boolean => type === 'scatter';

/** The figure in a form whose maps stay on screen while Plotly plays it. */
export function playable({ data, layout, frames }: PlotlyFigure): Attributes {
  if (frames.length === 0) return { data, layout };
  if (!data.some(isMap) || frames.some((frame) => 'traces' in frame || 'layout' in frame))
    return { data, layout, frames };
  const changing = indices(data.length).filter((index) =>
    frames.some((frame) => Object.keys(frame.data[index] ?? {}).some((key) => key !== 'type')),
  );
  const drawn = changing.filter((index) => isScatter(data[index]));
  const traces = changing.filter((index) => !drawn.includes(index));
  const shapesWith = (changes: readonly Trace[]): Attributes[] => [
    ...((layout.shapes ?? []) as Attributes[]),
    ...drawn.flatMap((index) => shapesOf({ ...data[index], ...changes[index] })),
  ];
  const shapes = frames.map((frame) => shapesWith(frame.data));
  const most = Math.max(...shapes.map(({ length }) => length));
  return {
    // An empty trace keeps its place in the legend.
    data: data.map((trace, index) => (drawn.includes(index) ? { ...trace, x: [null], y: [null] } : trace)),
    layout: { ...layout, shapes: shapesWith([]) },
    frames: frames.map((frame, at) => ({
      ...{ name: frame.name, traces, data: traces.map((index) => frame.data[index]) },
      // Plotly merges shapes by their index, so those that an earlier frame left must be hidden.
      layout: { shapes: indices(most).map((i) => (shapes[at][i] ? { visible: true, ...shapes[at][i] } : HIDDEN)) },
    })),
  };
}

const HIDDEN = { visible: false };

function shapesOf(trace: Trace): Attributes[] {
  const { mode = 'lines+markers', xaxis = 'x', yaxis = 'y', line, marker = {}, opacity = 1 } = trace;
  const lines = linesOf(trace);
  const shape = (look: Attributes): Attributes => ({ type: 'path', xref: xaxis, yref: yaxis, opacity, ...look });
  const curve = shape({
    ...{ xsizemode: 'scaled', ysizemode: 'scaled', path: lines.map((each) => pathOf(each, line?.shape)).join('') },
    line: { color: line?.color, width: line?.width ?? 2, dash: line?.dash ?? 'solid' },
    fillcolor: (trace.fill === 'toself' && trace.fillcolor) || 'rgba(0,0,0,0)',
  });
  const r = (marker.size ?? 6) / 2;
  const mark = ([xanchor, yanchor]: Point): Attributes =>
    shape({
      ...{ xsizemode: 'pixel', ysizemode: 'pixel', xanchor, yanchor, fillcolor: marker.color },
      ...(marker.symbol === 'x'
        ? { path: `M${-r},${-r}L${r},${r}M${-r},${r}L${r},${-r}` }
        : { type: 'circle', x0: -r, y0: -r, x1: r, y1: r }),
      line: { color: marker.color, width: marker.symbol === 'x' ? 2 : 0, dash: 'solid' },
    });
  return [...(mode.includes('lines') ? [curve] : []), ...(mode.includes('markers') ? lines.flat().map(mark) : [])];
}

function linesOf({ x = [], y = [] }: Trace): Point[][] {
  const lines: Point[][] = [[]];
  const isShown = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value);
  const short = (value: number | string): number | string =>
    typeof value === 'number' ? significant(value, 6) : value;
  for (let i = 0; i < y.length; i++) {
    if (isShown(x[i] ?? i) && isShown(y[i])) lines[lines.length - 1].push([short(x[i] ?? i), short(y[i])]);
    else lines.push([]);
  }
  return lines;
}

function pathOf(points: readonly Point[], shape: unknown): string {
  const step = ([x, y]: Point, i: number): string => {
    if (i === 0) return `M${x},${y}`;
    if (x === points[i - 1][0]) return `V${y}`;
    if (y === points[i - 1][1]) return `H${x}`;
    return shape === 'hv' ? `H${x}V${y}` : `L${x},${y}`;
  };
  return points.map(step).join('');
}
