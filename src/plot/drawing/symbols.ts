import { parseColour, type Colour } from '../colour/colour.js';
import type { Line, Trace } from '../figure/plotly.js';
import type { Canvas, Path } from '../svg/canvas.js';

const PLUS = [1, 3, 1, 1, 3, 1, 3, -1, 1, -1, 1, -3, -1, -3, -1, -1, -3, -1, -3, 1, -1, 1, -1, 3].map(
  (each) => 0.4 * each,
);

/** The corners of each of Plotly's markers, in units of half its size. */
const SYMBOLS: Readonly<Record<string, Path>> = {
  circle: [],
  square: [-1, -1, 1, -1, 1, 1, -1, 1],
  diamond: [1.3, 0, 0, 1.3, -1.3, 0, 0, -1.3],
  'triangle-up': [-1.15, 0.5, 1.15, 0.5, 0, -1],
  'triangle-down': [-1.15, -0.5, 1.15, -0.5, 0, 1],
  cross: PLUS,
  x: PLUS.map((each, i) => Math.SQRT1_2 * (i % 2 === 0 ? each - PLUS[i + 1] : each + PLUS[i - 1])),
};

export const SYMBOL_NAMES = Object.keys(SYMBOLS).flatMap((symbol) => [symbol, `${symbol}-open`]);

const CLEAR: Colour = [0, 0, 0, 0];

/** Draws a marker at each point of a path. */
export function drawMarkers(canvas: Canvas, points: Path, marker: Trace['marker'] = {}, colour: Colour): void {
  const half = (typeof marker.size === 'number' ? marker.size : 6) / 2;
  const [name, open] = (typeof marker.symbol === 'string' ? marker.symbol : 'circle').split('-open');
  const corners = SYMBOLS[name] ?? [];
  const { color, width } = (marker.line ?? {}) as Line;
  const border = typeof width === 'number' && width > 0;
  const rim = open !== undefined ? colour : border && parseColour(typeof color === 'string' ? color : '#444');
  const edge = rim ? { colour: rim, width: border ? width : 1 } : undefined;
  const fill = open === undefined ? colour : CLEAR;
  for (let i = 0; i < points.length; i += 2) {
    if (corners.length === 0) canvas.circle(points[i], points[i + 1], half, fill, edge);
    else {
      const path = corners.map((offset, k) => points[i + (k % 2)] + half * offset);
      canvas.fill([path], fill);
      if (edge) canvas.stroke([[...path, ...path.slice(0, 4)]], edge.colour, edge.width);
    }
  }
}
