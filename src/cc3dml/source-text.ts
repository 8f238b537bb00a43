import type { Place } from '../model/diagnostics.js';

/** Decoded text, and the name that messages give it. */
export interface SourceText {
  readonly file: string;
  readonly text: string;
}

const DOS_END_OF_FILE = '\u001A';

/** The text with `\n` for every line end, no byte-order mark, and one spelling of each accented letter. */
export function normalizeText(text: string): string {
  const whole = text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text;
  return whole
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .normalize();
}

/** A function from an offset in the text to its line and column. */
export function placeFinder({ file, text }: SourceText): (offset: number) => Place {
  const lineStarts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) lineStarts.push(end + 1);
  return (offset) => {
    let [low, high] = [0, lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { file, line: low + 1, column: offset - lineStarts[low] + 1 };
  };
}
