import { host } from '#host';
import type { OutlineStep } from '../../host/host.js';
import { parseColour } from '../colour/colour.js';
import { labelText } from '../text.js';
import type { Canvas, Path } from './canvas.js';

export interface TextStyle {
  readonly size: number;
  readonly color: string;
  readonly weight?: number;
  /** The point of the text that lies at x: 0 for its start, 0.5 for its middle, 1 for its end. */
  readonly align?: number;
  /** Turns the text to read upwards. */
  readonly upright?: boolean;
}

interface Shape {
  readonly advance: number;
  readonly contours: Path[];
}

/** A character placed on a line, in ems. */
interface Letter {
  readonly shape: Shape;
  readonly x: number;
  readonly rise: number;
  readonly size: number;
}

export const LINE_HEIGHT = 1.3;

/** How far below the middle of a digit its baseline lies, in ems. */
export const MIDDLE = 0.35;

const RISES = new Map([
  ['<sup>', 0.42],
  ['<sub>', -0.21],
]);

/** Draws a Plotly label with its first baseline at y. It knows `<b>`, `<br>`, `<sub>` and `<sup>`. */
export function drawText(canvas: Canvas, label: string, x: number, y: number, style: TextStyle): void {
  const { size, align = 0, upright } = style;
  const paths = label.split('<br>').flatMap((line, row) => {
    const { letters, width } = setLine(line, style);
    return letters.flatMap((letter) =>
      letter.shape.contours.map((contour) => {
        const path: Path = [];
        for (let i = 0; i < contour.length; i += 2) {
          const along = size * (letter.x + letter.size * contour[i] - align * width);
          const up = size * (letter.rise + letter.size * contour[i + 1] - row * LINE_HEIGHT);
          // A baseline on a pixel's edge keeps small text sharp.
          if (upright) path.push(Math.round(x) - up, y - along);
          else path.push(x + along, Math.round(y) - up);
        }
        return path;
      }),
    );
  });
  canvas.fill(paths, parseColour(style.color));
}

export function textWidth(label: string, style: TextStyle): number {
  return style.size * Math.max(...label.split('<br>').map((line) => setLine(line, style).width));
}

function setLine(line: string, { weight = 400 }: TextStyle): { letters: Letter[]; width: number } {
  const letters: Letter[] = [];
  let [width, rise, bold] = [0, 0, weight > 500];
  // The font has only a few of Unicode's raised characters.
  const tagged = line.replace(/[⁰¹²³⁴-⁻]+/g, (raised) => `<sup>${raised.normalize('NFKC')}</sup>`);
  for (const part of tagged.split(/(<[^>]*>)/)) {
    if (/^<\/?su[bp]>$/.test(part)) rise = RISES.get(part) ?? 0;
    if (/^<\/?b>$/.test(part)) bold = part === '<b>';
    for (const character of labelText(part)) {
      const letter = { shape: shapeOf(character, bold), x: width, rise, size: rise === 0 ? 1 : 0.7 };
      letters.push(letter);
      width += letter.size * letter.shape.advance;
    }
  }
  return { letters, width };
}

const shapes = new Map<string, Shape>();

function shapeOf(character: string, bold: boolean): Shape {
  const key = bold ? `<b>${character}` : character;
  let shape = shapes.get(key);
  if (!shape) {
    const { advance, outline } = host.glyph(character, bold);
    shapes.set(key, (shape = { advance, contours: flatten(outline) }));
  }
  return shape;
}

function flatten(outline: readonly OutlineStep[]): Path[] {
  const contours: Path[] = [];
  for (const step of outline) {
    if (step.type === 'Z') continue;
    if (step.type === 'M') contours.push([]);
    const contour = contours[contours.length - 1];
    const [x0, y0] = contour.slice(-2);
    const { x, y, x1 = x, y1 = y } = step;
    for (const t of step.type === 'Q' ? [1 / 3, 2 / 3] : []) {
      const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
      contour.push(a * x0 + b * x1 + c * x, a * y0 + b * y1 + c * y);
    }
    contour.push(x, y);
  }
  return contours;
}
