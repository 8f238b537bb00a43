import { parseColour } from '../colour/colour.js';
import { clamp, sum } from '../numbers.js';
import { escapeHtml, labelText } from '../text.js';
import { paint, short, type Canvas } from './canvas.js';
import { advanceOf, familiesIn, typefaceFor, typefaceNamed, typefaceWith, type Face, type Typeface } from './fonts.js';

export interface TextStyle {
  readonly size: number;
  readonly color: string;
  readonly family: string;
  readonly weight?: number | string;
  /** The point of the text that lies at x: 0 for its start, 0.5 for its middle, 1 for its end. */
  readonly align?: number;
  /** Turns the text to read upwards. */
  readonly upright?: boolean;
}

/** Characters that are set alike. */
interface Run {
  text: string;
  readonly typeface: Typeface;
  readonly face: Face;
  /** In ems. */
  readonly rise: number;
}

export const LINE_HEIGHT = 1.3;

/** How far below the middle of a digit its baseline lies, in ems. */
export const MIDDLE = 0.35;

const FACES = { regular: '', bold: ' font-weight="bold"', italic: ' font-style="italic"' };
const RISES: Record<string, number> = { '<sup>': 0.42, '<sub>': -0.21, '</sup>': 0, '</sub>': 0 };
const RAISED_SIZE = 0.7;

/** Sets a Plotly label as text, with its first baseline at y. It knows `<b>`, `<i>`, `<br>`, `<sub>` and `<sup>`. */
export function drawText(canvas: Canvas, label: string, x: number, y: number, style: TextStyle): void {
  if (label === '' || Number.isNaN(x + y)) return;
  const { size, align = 0, upright } = style;
  const [asked] = familiesIn(style.family);
  const typeface = typefaceFor(style.family);
  if (!typefaceNamed(asked)) canvas.lacking.add(`the font ${asked} (it has ${typeface.name} instead)`);
  const families = escapeHtml([...new Set([asked, typeface.name, 'Arial', 'sans-serif'])].join(', '));
  const anchor = ['start', 'middle', 'end'][2 * align];
  const look = `font-family="${families}" font-size="${size}" text-anchor="${anchor}" ${paint('fill', parseColour(style.color))}`;
  label.split('<br>').forEach((line, row) => {
    const down = row * LINE_HEIGHT * size;
    const runs = runsOf(canvas, line, typeface, style);
    const along = onPage(canvas, runs, upright ? canvas.height - y : x, style);
    // A baseline on a pixel's edge keeps small text sharp.
    const place = upright
      ? `transform="translate(${short(Math.round(x + down))} ${short(canvas.height - along)}) rotate(-90)"`
      : `x="${short(along)}" y="${short(Math.round(y + down))}"`;
    const spans = runs.map((run, index) => {
      canvas.fonts.add(run.typeface.files[run.face]);
      const drop = (runs[index - 1]?.rise ?? 0) - run.rise;
      const changes = [
        run.typeface !== typeface && ` font-family="${run.typeface.name}, sans-serif"`,
        FACES[run.face],
        run.rise !== 0 && ` font-size="${short(RAISED_SIZE * size)}"`,
        drop !== 0 && ` dy="${short(drop * size)}"`,
      ].filter(Boolean);
      return changes.length > 0 ? `<tspan${changes.join('')}>${escapeHtml(run.text)}</tspan>` : escapeHtml(run.text);
    });
    canvas.add(`<text ${place} ${look} xml:space="preserve">${spans.join('')}</text>`);
  });
}

/** About how wide a label is. A reader's SVG may be set in another font, so no measure would be exact. */
export function textWidth(label: string, { size }: Pick<TextStyle, 'size'>): number {
  const ems = (line: string): number => 0.57 * labelText(line).length - 0.3 * (line.match(/[., ]|<su/g)?.length ?? 0);
  return size * Math.max(...label.split('<br>').map(ems));
}

/** A line's place along its direction, moved in if it would run off the page. */
function onPage(canvas: Canvas, runs: readonly Run[], at: number, { size, align = 0, upright }: TextStyle): number {
  const room = upright ? canvas.height : canvas.width;
  const text = runs.map((run) => run.text).join('');
  const fits = (width: number): boolean => at >= align * width && at + (1 - align) * width <= room;
  // No character is much wider than an em, so few labels need measuring.
  if (at < 0 || at > room || fits(size * text.length * (/^[\d.−]+$/.test(text) ? 0.65 : 1))) return at;
  const ems = ({ text, typeface, face, rise }: Run): number =>
    (rise === 0 ? 1 : RAISED_SIZE) * sum([...text].map((character) => advanceOf(character, typeface, face) ?? 1));
  const width = size * sum(runs.map(ems)) + 2;
  if (width > room) canvas.overlong.add(text);
  return width > room ? align * width : clamp(at, align * width, room - (1 - align) * width);
}

function runsOf(canvas: Canvas, line: string, wanted: Typeface, { weight = 400 }: TextStyle): Run[] {
  const runs: Run[] = [];
  const plain: Face = weight === 'bold' || Number(weight) > 500 ? 'bold' : 'regular';
  let [face, rise]: [Face, number] = [plain, 0];
  // Fonts have only a few of Unicode's raised characters.
  const tagged = line.replace(/[⁰¹²³⁴-⁻]+/g, (raised) => `<sup>${raised.normalize('NFKC')}</sup>`);
  for (const part of tagged.split(/(<\/?[a-z][^>]*>)/)) {
    if (Object.hasOwn(RISES, part)) rise = RISES[part];
    if (/^<\/?[bi]>$/.test(part)) face = part === '<b>' ? 'bold' : part === '<i>' ? 'italic' : plain;
    // XML cannot hold control characters.
    for (const character of labelText(part).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')) {
      const found = typefaceWith(character, wanted, face);
      if (!found) canvas.lacking.add(`the character ${character}`);
      const [last, typeface] = [runs.at(-1), found ?? wanted];
      if (last?.typeface === typeface && last.face === face && last.rise === rise) last.text += character;
      else runs.push({ text: character, typeface, face, rise });
    }
  }
  return runs;
}
