import { parseColour, type Colour } from '../colour/colour.js';
import { categoryColour } from '../colour/maps.js';
import type { Line, Trace } from '../figure/plotly.js';
import { clamp } from '../numbers.js';
import type { Canvas, Path } from '../raster/canvas.js';
import { circle, cross, dashes, square, stroke } from '../raster/shapes.js';
import type { Subplot } from './sheet.js';

export function drawScatter(subplot: Subplot, trace: Trace): void {
  const { canvas } = subplot.sheet;
  const { mode = 'lines+markers', fill, fillcolor, line } = trace;
  const paths = pathsOf(subplot, trace);
  if (fill === 'toself') canvas.fill(paths, fillcolor ? parseColour(fillcolor) : colourOf({ ...trace, opacity: 0.5 }));
  if (mode.includes('lines'))
    drawLines(canvas, line?.shape === 'hv' ? paths.map(stepped) : paths, line, colourOf(trace));
  if (!mode.includes('markers')) return;
  for (const path of paths) for (let i = 0; i < path.length; i += 2) drawMarker(canvas, path[i], path[i + 1], trace);
}

export function drawLines(canvas: Canvas, paths: Path[], { width = 2, dash }: Line = {}, colour: Colour): void {
  if (width === 0) return;
  const length = Math.max(width, 3) * (dash === 'dot' ? 1 : 3);
  const pieces = dash && dash !== 'solid' ? paths.flatMap((path) => dashes(path, length)) : paths;
  canvas.fill(
    pieces.flatMap((path) => stroke(path, width)),
    colour,
  );
}

export function drawMarker(canvas: Canvas, x: number, y: number, trace: Trace): void {
  const { size = 6, symbol } = trace.marker ?? {};
  const half = (typeof size === 'number' ? size : 6) / 2;
  const shapes = symbol === 'x' ? cross(x, y, half) : [(symbol === 'square' ? square : circle)(x, y, half)];
  canvas.fill(shapes, colourOf({ ...trace, line: trace.marker?.color ? undefined : trace.line }));
}

/** @param bars All the bar traces of the subplot, which share the room at each position. */
export function drawBars({ sheet, x, y }: Subplot, trace: Trace, bars: readonly Trace[]): void {
  const { barmode, bargap = 0.2 } = sheet.layout;
  const group = barmode === 'overlay' ? [trace] : bars;
  const places = [...new Set(group.flatMap((each) => x.positions(each)))].sort((a, b) => a - b);
  const spacing = places.length > 1 ? Math.min(...places.slice(1).map((place, i) => place - places[i])) : 1;
  const width = (spacing * (1 - bargap)) / group.length;
  const offset = (group.indexOf(trace) - group.length / 2) * width;
  const base = y.pixel(clamp(y.position(0), y.range[0], y.range[1]));
  const heights = y.positions(trace);
  x.positions(trace).forEach((place, index) => {
    if (!Number.isFinite(heights[index])) return;
    const [left, end] = [x.pixel(place + offset), y.pixel(heights[index])];
    const right = Math.max(x.pixel(place + offset + width), left + 1);
    sheet.canvas.fillBox({ left, right, top: Math.min(base, end), bottom: Math.max(base, end) }, colourOf(trace));
  });
}

export function colourOf({ line, marker, color, opacity = 1 }: Trace): Colour {
  const given = [line?.color, marker?.color, color].find((each) => typeof each === 'string');
  const [red, green, blue, alpha] = parseColour(given ?? categoryColour(0));
  return [red, green, blue, alpha * opacity];
}

/** A trace's points in pixels, broken wherever one cannot be shown. */
function pathsOf({ x, y }: Subplot, trace: Trace): Path[] {
  const [across, up] = [x.positions(trace), y.positions(trace)];
  const paths: Path[] = [[]];
  for (let i = 0; i < across.length; i++) {
    if (Number.isFinite(across[i] + up[i])) paths[paths.length - 1].push(x.pixel(across[i]), y.pixel(up[i]));
    else paths.push([]);
  }
  return paths;
}

function stepped(path: Path): Path {
  return path.flatMap((value, i) => (i > 0 && i % 2 === 0 ? [value, path[i - 1], value] : value));
}
