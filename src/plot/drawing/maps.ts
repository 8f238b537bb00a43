import { parseColour } from '../colour/colour.js';
import type { Trace } from '../figure/plotly.js';
import { clamp } from '../numbers.js';
import { Palette } from '../colour/palette.js';
import type { Ruler } from './ruler.js';
import { boxOf, type Subplot } from './sheet.js';

export function drawHeatmap(subplot: Subplot, trace: Trace): void {
  const { canvas } = subplot.sheet;
  const { opacity = 1 } = trace;
  if (opacity === 0) return;
  const { left, top, right, bottom } = canvas.pixelsOf(boxOf(subplot));
  const columns = indexOfPixels(subplot.x, subplot.x.borders(trace), canvas.scale, right).map(Math.floor);
  const rows = indexOfPixels(subplot.y, subplot.y.borders(trace), canvas.scale, bottom).map(Math.floor);
  const palette = new Palette(trace);
  const z = trace.z as ArrayLike<number>[];
  const columnOf = Int32Array.from(columns, (column) => (Number.isNaN(column) ? -1 : column));
  // Each band of pixel rows that shows one row of values is coloured in one pass.
  for (let from = top, to = top + 1; from < bottom; from = to++) {
    while (to < bottom && rows[to] === rows[from]) to++;
    if (Number.isNaN(rows[from])) continue;
    const row = z[rows[from]];
    for (let x = left; x < right; x++) {
      const value = columnOf[x] < 0 ? NaN : row[columnOf[x]];
      if (Number.isFinite(value)) canvas.blendColumn(x, from, to, palette.colour(value), opacity);
    }
  }
}

/** Fills each pixel by its interpolated value, and darkens it by its nearness to a level. */
export function drawContours(subplot: Subplot, trace: Trace): void {
  const { canvas } = subplot.sheet;
  const { left, top, right, bottom } = canvas.pixelsOf(boxOf(subplot));
  const columns = indexOfPixels(subplot.x, subplot.x.positions(trace), canvas.scale, right + 1);
  const rows = indexOfPixels(subplot.y, subplot.y.positions(trace), canvas.scale, bottom + 1);
  const valueAt = (x: number, y: number): number => interpolate(trace.z as ArrayLike<number>[], columns[x], rows[y]);
  const palette = new Palette(trace);
  const { start = NaN, end = NaN, size = NaN } = trace.contours ?? {};
  const ink = parseColour(trace.line?.color ?? '#000');
  const halfWidth = ((trace.line?.width ?? 0.5) * canvas.scale) / 2;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const value = valueAt(x, y);
      if (!Number.isFinite(value)) continue;
      canvas.blend(x, y, palette.banded(value), 1);
      const level = clamp(start + Math.round((value - start) / size) * size, start, end);
      const distance = Math.abs(value - level) / Math.hypot(valueAt(x + 1, y) - value, valueAt(x, y + 1) - value);
      if (distance < halfWidth + 0.5) canvas.blend(x, y, ink, Math.min(halfWidth + 0.5 - distance, 1));
    }
  }
}

/** For each of the first `count` pixels, its fractional index among some positions, or NaN if it lies outside them. */
function indexOfPixels(ruler: Ruler, positions: readonly number[], scale: number, count: number): Float64Array {
  const found = new Float64Array(count).fill(NaN);
  const pixels = positions.map((position) => ruler.pixel(position) * scale - 0.5);
  for (let index = 0; index + 1 < pixels.length; index++) {
    const [from, to] = [pixels[index], pixels[index + 1]];
    const last = Math.min(Math.max(from, to), count - 1);
    for (let pixel = Math.max(Math.ceil(Math.min(from, to)), 0); pixel <= last; pixel++) {
      found[pixel] = index + Math.min((pixel - from) / (to - from), 1 - 1e-9);
    }
  }
  return found;
}

function interpolate(z: readonly ArrayLike<number>[], column: number, row: number): number {
  if (Number.isNaN(column + row)) return NaN;
  const i = Math.floor(column);
  const j = Math.floor(row);
  const below = z[j][i] + (column - i) * (z[j][i + 1] - z[j][i]);
  const above = z[j + 1][i] + (column - i) * (z[j + 1][i + 1] - z[j + 1][i]);
  return below + (row - j) * (above - below);
}
