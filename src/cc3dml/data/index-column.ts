import { wordsOf } from './names.js';
import { numberIn, type Row } from './row.js';
import type { Sheet } from './sheet.js';

/** What pandas, R and MATLAB call their row numbers, also after these were read in and saved again. */
const INDEX_NAME =
  /^(index|idx|id|unnamed \d+|level \d+|row|row (id|names?|number)|rowid|rownames?|n|no|x( \d+)?|\d+)$/;

export const INDEX_HINT = '. If the first column is an index, name the others in a header, or save without row numbers';

export function isIndexName(name: string): boolean {
  return INDEX_NAME.test(wordsOf(name).join(' '));
}

/** Whether a header leaves the first column without a name, as pandas and R do. */
export function hasEmptyCorner(header: string, firstRow: Row): boolean {
  const corner = /^(\t|\s*(""|[,;]))/;
  return corner.test(header) && !corner.test(firstRow.text);
}

/** Whether rows with one cell more than their header has names begin with an index. */
export function beginWithIndex(header: string, rows: readonly Row[]): boolean {
  const [first] = rows;
  const isQuotedAlone = /^"[^"]*"/.test(first.text) && !first.text.trimEnd().endsWith('"');
  if (hasEmptyCorner(header, first) || isQuotedAlone) return true;
  // With commas, the further cell may as well come from a decimal comma.
  if (first.content.separator === ',') return false;
  return (/^ \S/.test(header) && /^\S/.test(first.text)) || countsUp(firstColumn(rows));
}

/** Whether the first column of a file that was refused looks like an index. */
export function seemsIndexed({ sample, width }: Sheet, usualWidth: number): boolean {
  return width === usualWidth + 1 && sample.length > 1 && countsUp(firstColumn(sample));
}

export function firstColumn(rows: readonly Row[]): string[] {
  return rows.map(({ content }) => content.cells[0]);
}

/** By ones, from 0 or 1. */
export function countsUp(cells: readonly string[]): boolean {
  const start = numberIn(cells[0] ?? '');
  return (start === 0 || start === 1) && cells.every((cell, i) => numberIn(cell) === start + i);
}
