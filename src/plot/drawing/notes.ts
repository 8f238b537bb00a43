import { parseColour, type Colour } from '../colour/colour.js';
import type { Annotation, Attributes, Line } from '../figure/plotly.js';
import { drawText, LINE_HEIGHT, MIDDLE } from '../svg/lettering.js';
import { drawLines, faded } from './marks.js';
import type { Direction } from './ruler.js';
import type { Sheet, Subplot } from './sheet.js';

/** The subplots of a sheet, by the ids of their axes. */
export type Subplots = ReadonlyMap<string, Subplot>;

export const SHARE_BEFORE: Record<string, number> = { left: 0, top: 0, right: 1, bottom: 1 };

export function drawTitle(sheet: Sheet): void {
  const { text = '', font, x = 0, xanchor } = sheet.layout.title ?? {};
  const align = SHARE_BEFORE[xanchor as string] ?? 0.5;
  drawText(sheet.canvas, text, sheet.x(x as number), 25, sheet.font({ ...font, align }));
}

export function drawAnnotation(sheet: Sheet, subplots: Subplots, annotation: Annotation): void {
  const { text = '', xanchor = '', yanchor = '', xshift = 0, yshift = 0 } = annotation;
  const align = SHARE_BEFORE[xanchor] ?? 0.5;
  const style = sheet.font({ ...annotation.font, align });
  const lineHeight = LINE_HEIGHT * style.size;
  const height = text.split('<br>').length * lineHeight + 2;
  const x = pixelOf(sheet, subplots, 'x', annotation, 'x') + xshift + 2 - 4 * align;
  const top = pixelOf(sheet, subplots, 'y', annotation, 'y') - yshift - height * (SHARE_BEFORE[yanchor] ?? 0.5);
  drawText(sheet.canvas, text, x, top + 1 + lineHeight / 2 + MIDDLE * style.size, style);
}

/** Draws a line or a rectangle of `layout.shapes`. */
export function drawShape(sheet: Sheet, subplots: Subplots, shape: Attributes): void {
  if (shape.type === 'circle' || shape.path) return;
  const [x0, x1] = ['x0', 'x1'].map((key) => pixelOf(sheet, subplots, 'x', shape, key));
  const [y0, y1] = ['y0', 'y1'].map((key) => pixelOf(sheet, subplots, 'y', shape, key));
  const path = shape.type === 'line' ? [x0, y0, x1, y1] : [x0, y0, x1, y0, x1, y1, x0, y1, x0, y0];
  const line = shape.line as Line | undefined;
  const ink = (colour: string): Colour => faded(parseColour(colour), shape.opacity as number | undefined);
  if (typeof shape.fillcolor === 'string') sheet.canvas.fill([path], ink(shape.fillcolor));
  drawLines(sheet.canvas, [path], line, ink(line?.color ?? '#444'));
}

function pixelOf(sheet: Sheet, subplots: Subplots, direction: Direction, note: Attributes, key: string): number {
  const value = note[key] as number;
  const [id, inDomain] = ((note[`${direction}ref`] as string | undefined) ?? direction).split(' ');
  const ruler = subplots.get(id)?.[direction];
  if (!ruler) return sheet[direction](value);
  if (inDomain) return ruler.pixels[0] + value * (ruler.pixels[1] - ruler.pixels[0]);
  // On a log axis Plotly takes an annotation's place as an exponent, but a shape's as a value.
  return ruler.pixel(key === direction && typeof value === 'number' ? value : ruler.position(value));
}
