import { parseColour, type Colour } from '../colour/colour.js';
import { Palette } from '../colour/palette.js';
import type { Trace } from '../figure/plotly.js';
import { clamp, extent, type Range } from '../numbers.js';
import type { Box, Canvas } from '../svg/canvas.js';
import { faded } from './marks.js';
import type { Ruler } from './ruler.js';
import type { Subplot } from './sheet.js';

/** The pixels of a map's image along one axis. */
interface Sampling {
  /** Where the image starts and ends in the layout. */
  readonly ends: Range;
  /** Each pixel's fractional index among the map's columns or rows. */
  readonly indices: Float64Array;
}

export function drawHeatmap({ sheet: { canvas }, x, y }: Subplot, trace: Trace): void {
  const { opacity = 1 } = trace;
  if (opacity === 0) return;
  const [columns, rows] = [x, y].map((ruler) => samplingOf(canvas, ruler, ruler.borders(trace), true));
  const palette = new Palette(trace);
  const z = trace.z as ArrayLike<number>[];
  const shades = palette.packed(opacity);
  const [width, height] = [columns.indices.length, rows.indices.length];
  const columnOf = Int32Array.from(columns.indices, (index) => (Number.isNaN(index) ? -1 : index));
  const pixels = new Uint32Array(width * height);
  for (let j = 0; j < height; j++) {
    const row = z[Math.floor(rows.indices[j])] ?? [];
    for (let i = 0; i < width; i++) {
      const value = columnOf[i] < 0 ? NaN : row[columnOf[i]];
      if (Number.isFinite(value)) pixels[j * width + i] = shades[palette.shade(value)];
    }
  }
  canvas.image(boxOf(columns, rows), { width, height, pixels: new Uint8Array(pixels.buffer) });
}

/** Fills each pixel by its interpolated value, and darkens it by its nearness to a level. */
export function drawContours({ sheet: { canvas }, x, y }: Subplot, trace: Trace): void {
  const [columns, rows] = [x, y].map((ruler) => samplingOf(canvas, ruler, ruler.positions(trace), false));
  const valueAt = (i: number, j: number): number =>
    interpolate(trace.z as ArrayLike<number>[], columns.indices[i], rows.indices[j]);
  const palette = new Palette(trace);
  const { start = NaN, end = NaN, size = NaN } = trace.contours ?? {};
  const ink = parseColour(trace.line?.color ?? '#000');
  const halfWidth = ((trace.line?.width ?? 0.5) * canvas.medium.scale) / 2;
  drawPixels(canvas, boxOf(columns, rows), [columns.indices.length, rows.indices.length], (i, j) => {
    const value = valueAt(i, j);
    if (!Number.isFinite(value)) return undefined;
    const band = faded(palette.banded(value), trace.opacity);
    const level = clamp(start + Math.round((value - start) / size) * size, start, end);
    const distance = Math.abs(value - level) / Math.hypot(valueAt(i + 1, j) - value, valueAt(i, j + 1) - value);
    if (!(distance < halfWidth + 0.5)) return band;
    const share = ink[3] * Math.min(halfWidth + 0.5 - distance, 1);
    const mix = (channel: number): number => band[channel] + share * (ink[channel] - band[channel]);
    return [mix(0), mix(1), mix(2), band[3]];
  });
}

/** Lays an image over a box, from the colour of each pixel. One with none is clear. */
export function drawPixels(
  canvas: Canvas,
  box: Box,
  [width, height]: readonly number[],
  colourAt: (column: number, row: number) => Colour | undefined,
): void {
  if (!(width > 0 && height > 0)) return;
  const pixels = new Uint8Array(4 * width * height);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const colour = colourAt(column, row);
      if (!colour) continue;
      for (let channel = 0; channel < 3; channel++) pixels[at + channel] = colour[channel] + 0.5;
      pixels[at + 3] = 255 * colour[3] + 0.5;
    }
  }
  canvas.image(box, { width, height, pixels });
}

function boxOf({ ends: [left, right] }: Sampling, { ends: [top, bottom] }: Sampling): Box {
  return { left, top, right, bottom };
}

/**
 * Even tiles need only a pixel each. Viewers of SVG and PDF may blur an image as they enlarge it, so there a tile gets
 * as many as the resolution asks for.
 */
function samplingOf({ medium }: Canvas, ruler: Ruler, positions: readonly number[], areTiles: boolean): Sampling {
  const marks = positions.map((position) => ruler.pixel(position));
  const [[first, last], [least, most]] = [extent([marks]), extent([ruler.pixels])];
  const ends: Range = [clamp(first, least, most), clamp(last, least, most)];
  const [length, tiles] = [Math.max(ends[1] - ends[0], 0), marks.length - 1];
  const fillsEvenly = marks.every((mark, i) => Math.abs(Math.abs(mark - marks[0]) - (i * length) / tiles) < 0.01);
  const fine = Math.ceil(length * medium.scale);
  const count = areTiles && fillsEvenly ? tiles * (medium.isVector ? Math.ceil(fine / tiles) : 1) : fine;

  const indices = new Float64Array(count).fill(NaN);
  const pixels = marks.map((mark) => ((mark - ends[0]) / length) * count - 0.5);
  for (let index = 0; index < tiles; index++) {
    const [from, to] = [pixels[index], pixels[index + 1]];
    const end = Math.min(Math.max(from, to), count - 1);
    for (let pixel = Math.max(Math.ceil(Math.min(from, to)), 0); pixel <= end; pixel++) {
      indices[pixel] = index + Math.min((pixel - from) / (to - from), 1 - 1e-9);
    }
  }
  return { ends, indices };
}

function interpolate(z: readonly ArrayLike<number>[], column: number, row: number): number {
  if (Number.isNaN(column + row)) return NaN;
  const i = Math.floor(column);
  const j = Math.floor(row);
  const below = z[j][i] + (column - i) * (z[j][i + 1] - z[j][i]);
  const above = z[j + 1][i] + (column - i) * (z[j + 1][i + 1] - z[j + 1][i]);
  return below + (row - j) * (above - below);
}
