import { parseColour, type Colour } from '../colour/colour.js';
import { categoryColour } from '../colour/maps.js';
import { errorRanges } from '../figure/errors.js';
import type { Line, Trace } from '../figure/plotly.js';
import { clamp } from '../numbers.js';
import type { Canvas, Path } from '../svg/canvas.js';
import type { Subplot } from './sheet.js';
import { drawMarkers } from './symbols.js';

/** Dashes and gaps in turn, in widths of the line. */
export const DASHES: Readonly<Record<string, number[]>> = {
  ...{ solid: [], dot: [1, 1], dash: [3, 3], longdash: [5, 5] },
  ...{ dashdot: [3, 1, 1, 1], longdashdot: [5, 2, 1, 2] },
};

/** @param scatters All the scatter traces of the subplot, since a fill may reach to the one before. */
export function drawScatter(subplot: Subplot, trace: Trace, scatters: readonly Trace[]): void {
  const { canvas } = subplot.sheet;
  const { mode = 'lines+markers', fill, fillcolor, line } = trace;
  const points = pathsOf(subplot, trace);
  const paths = line?.shape === 'hv' ? points.map(stepped) : points;
  if (fill === 'toself' || fill === 'tonexty' || fill === 'tozeroy') {
    const before = fill === 'tonexty' ? scatters[scatters.indexOf(trace) - 1] : undefined;
    const areas = fill === 'toself' ? paths : [areaDownTo(subplot, paths.flat(), before)];
    canvas.fill(areas, fillcolor ? faded(parseColour(fillcolor), trace.opacity) : faded(colourOf(trace), 0.5));
  }
  drawErrorBars(subplot, trace, 0, colourOf(trace));
  if (mode.includes('lines')) drawLines(canvas, paths, line, colourOf(trace));
  if (mode.includes('markers')) drawMarkers(canvas, points.flat(), trace.marker, markerColour(trace));
}

export function drawLines(
  canvas: Canvas,
  paths: Path[],
  { width = 2, dash = 'solid' }: Line = {},
  colour: Colour,
): void {
  const dashes = (DASHES[dash] ?? []).map((length) => length * Math.max(width, 3));
  if (width > 0) canvas.stroke(paths, colour, width, dashes);
}

/** @param bars All the bar traces of the subplot, which share the room at each position. */
export function drawBars(subplot: Subplot, trace: Trace, bars: readonly Trace[]): void {
  const { sheet, x, y } = subplot;
  const { barmode, bargap = 0.2 } = sheet.layout;
  const group = barmode === 'overlay' ? [trace] : bars;
  const places = [...new Set(group.flatMap((each) => x.positions(each)))].sort((a, b) => a - b);
  const spacing = places.length > 1 ? Math.min(...places.slice(1).map((place, i) => place - places[i])) : 1;
  const width = (spacing * (1 - bargap)) / group.length;
  const offset = (group.indexOf(trace) - group.length / 2) * width;
  const base = floorOf(subplot);
  const heights = y.positions(trace);
  x.positions(trace).forEach((place, index) => {
    if (!Number.isFinite(heights[index])) return;
    const [left, end] = [x.pixel(place + offset), y.pixel(heights[index])];
    const right = Math.max(x.pixel(place + offset + width), left + 1);
    sheet.canvas.fillBox({ left, right, top: Math.min(base, end), bottom: Math.max(base, end) }, markerColour(trace));
  });
  drawErrorBars(subplot, trace, offset + width / 2, parseColour('#444'));
}

export function colourOf({ line, marker, color, opacity }: Trace): Colour {
  const given = [line?.color, marker?.color, color].find((each) => typeof each === 'string');
  return faded(parseColour(given ?? categoryColour(0)), opacity);
}

export function markerColour(trace: Trace): Colour {
  const { color, opacity } = trace.marker ?? {};
  return faded(colourOf(color ? { ...trace, line: undefined } : trace), typeof opacity === 'number' ? opacity : 1);
}

export function faded([red, green, blue, alpha]: Colour, opacity = 1): Colour {
  return [red, green, blue, alpha * opacity];
}

/** @param shift How far a bar's middle lies from its place on the x axis. */
function drawErrorBars(subplot: Subplot, trace: Trace, shift: number, usual: Colour): void {
  for (const direction of ['x', 'y'] as const) {
    const ranges = errorRanges(trace, direction);
    if (ranges.length === 0) continue;
    const [along, across] = direction === 'x' ? [subplot.x, subplot.y] : [subplot.y, subplot.x];
    const { color, thickness = 2, width = 4 } = trace[`error_${direction}`]!;
    const places = across.positions(trace).map((place) => across.pixel(place + (direction === 'y' ? shift : 0)));
    const segment = (a: number, b: number, c: number, d: number): Path =>
      direction === 'y' ? [a, b, c, d] : [b, a, d, c];
    const paths = ranges.flatMap(([low, high], index) => {
      // On a log axis, a bar that reaches zero runs off the picture.
      const start = along.axis.type === 'log' && low <= 0 ? along.range[0] - 1 : along.position(low);
      const [at, from, to] = [places[index], along.pixel(start), along.pixel(along.position(high))];
      if (!Number.isFinite(at + from + to)) return [];
      return [segment(at, from, at, to), ...[from, to].map((end) => segment(at - width, end, at + width, end))];
    });
    subplot.sheet.canvas.stroke(paths, color ? parseColour(color) : usual, thickness);
  }
}

/** The pixel of zero, or of the end of the axis that is nearest to it. */
function floorOf({ y }: Subplot): number {
  return y.pixel(clamp(y.position(0), Math.min(...y.range), Math.max(...y.range)));
}

/** The area between a curve and another trace, or else zero. */
function areaDownTo(subplot: Subplot, path: Path, other: Trace | undefined): Path {
  if (!other) return [...path, path[path.length - 2], floorOf(subplot), path[0], floorOf(subplot)];
  const back = pathsOf(subplot, other).flat();
  return [...path, ...back.map((_, i) => back[back.length - 2 - i + 2 * (i % 2)])];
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
