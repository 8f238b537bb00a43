import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Glyph, OutlineStep } from '../host.js';

/** The part of opentype.js that is used here. */
interface Font {
  readonly unitsPerEm: number;
  charToGlyphIndex(character: string): number;
  charToGlyph(character: string): { advanceWidth: number; path: { commands: OutlineStep[] } };
}

/** Open Sans, which is Plotly's own font, comes in a file for each script. */
const SUBSETS = ['latin', 'math', 'greek', 'latin-ext', 'symbols', 'cyrillic', 'vietnamese'];

const require = createRequire(import.meta.url);
const fonts = new Map<string, Font>();

/** A character's outline. One that the font lacks is drawn as a box. */
export function glyph(character: string, bold: boolean): Glyph {
  const subset = SUBSETS.find((each) => fontOf(each, bold).charToGlyphIndex(character) > 0);
  const font = fontOf(subset ?? SUBSETS[0], bold);
  const { advanceWidth, path } = font.charToGlyph(character);
  const inEms = (step: OutlineStep): OutlineStep => {
    if (step.type === 'Z') return step;
    const [x, y, x1, y1] = [step.x, step.y, step.x1 ?? 0, step.y1 ?? 0].map((units) => units / font.unitsPerEm);
    return { type: step.type, x, y, x1, y1 };
  };
  return { advance: advanceWidth / font.unitsPerEm, outline: path.commands.map(inEms) };
}

function fontOf(subset: string, bold: boolean): Font {
  const file = `@fontsource/open-sans/files/open-sans-${subset}-${bold ? 600 : 400}-normal.woff`;
  let font = fonts.get(file);
  if (!font) {
    const opentype = require('opentype.js') as { parse(buffer: ArrayBuffer): Font };
    font = opentype.parse(new Uint8Array(readFileSync(require.resolve(file))).buffer);
    fonts.set(file, font);
  }
  return font;
}
