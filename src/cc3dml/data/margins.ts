import { beginWithIndex, countsUp, firstColumn, hasEmptyCorner } from './index-column.js';
import { namings } from './names.js';
import { numberIn, type Row } from './row.js';
import type { Sheet } from './sheet.js';

/** The numbering that pandas, R or a spreadsheet puts around an array: a first row, and a first column. */
export interface Margins {
  readonly top: 0 | 1;
  readonly side: 0 | 1;
}

/** The margins that a file may have. Where the file itself leaves no doubt there is one entry; else the barest is first. */
export function possibleMargins(sheet: Sheet): Margins[] {
  return possibleTops(sheet).flatMap((top) => possibleSides(sheet, top).map((side) => ({ top, side })));
}

function possibleTops({ sample: [first, second], width }: Sheet): (0 | 1)[] {
  if (!second || width < 2) return [0];
  const { cells } = first.content;
  const hasCorner = Number.isNaN(numberIn(cells[0]));
  const labels = cells.slice(hasCorner ? 1 : 0);
  if (labels.length === width - 1 && (hasEmptyCorner(first.text, second) || countsUp(labels)) && ascends(labels))
    return [1];
  if (labels.length === width - 1 && /^[xyz]\b/i.test(cells[0]) && ascends(labels)) return [1];
  if (hasCorner || !countsUp(labels)) return countsUp(labels.slice(1)) ? [0, 1] : [0];
  const hasFractions = ({ content }: Row): boolean[] => content.cells.map((cell) => /[.,]/.test(cell));
  return !hasFractions(first).includes(true) && !hasFractions(second).includes(false) ? [1] : [0, 1];
}

function possibleSides({ sample, headings, width }: Sheet, top: 0 | 1): (0 | 1)[] {
  const rows = sample.slice(top);
  const header = headings.findLast(({ isComment }) => !isComment)?.text;
  const labels = sample[0].content.cells.filter((cell) => !Number.isNaN(numberIn(cell)));
  if (top && labels.length === width - 1) return [1];
  if (header && namings(header).some(({ length }) => length === width - 1) && beginWithIndex(header, rows)) return [1];
  return rows.length > 1 && countsUp(firstColumn(rows)) ? [0, 1] : [0];
}

export function ascends(labels: readonly string[]): boolean {
  return labels.every((label, i) => i === 0 || numberIn(label) > numberIn(labels[i - 1]));
}
