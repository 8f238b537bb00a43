import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import { excerpt } from '../../model/words.js';
import { normalizeText, type SourceText } from '../source-text.js';
import { splitRow } from './cells.js';
import { numberIn, Row } from './row.js';

const NOT_PORTABLE = 'but CompuCell3D reads only rows of data; remove the rest to use the file there';

/** What a data file holds, and the line on which each of its rows stands. */
export interface Table<Contents> {
  readonly contents: Contents;
  readonly file: string;
  readonly lines: readonly number[];
}

export interface RowFormat {
  /** The fewest cells in a row. */
  readonly width: number;
  /** The form of a row, for messages. */
  readonly form: string;
  /** Sees each line of words above the data. It returns true if it has dealt with the line. */
  heading(cells: string[], place: Place, isComment: boolean): boolean;
  row(row: Row): void;
}

/** Hands each row of a data file to its format. Titles and headers may stand above the data, comments anywhere. */
export function readRows({ file, text }: SourceText, format: RowFormat, findings: Findings): void {
  const placeOf = (line: number): Place => ({ file, line, column: 1 });
  let [line, rows, comments] = [0, 0, 0];
  for (const row of linesOf(normalizeText(text))) {
    if (findings.isFull) return;
    line++;
    const content = splitRow(row, format.width);
    const { cells, comment } = content;
    if (comment !== undefined && comments++ === 0)
      findings.warn(placeOf(line), `comments are skipped, ${NOT_PORTABLE}`);
    if (cells.length === 0) {
      // NumPy writes its header as a comment.
      if (comment && rows === 0) format.heading(splitRow(comment, format.width).cells, placeOf(line), true);
    } else if (rows > 0 || looksLikeData(cells) || looksLikeData(cells.join(' ').split(/[\s,]+/))) {
      rows++;
      format.row(new Row(content, line, row, file, findings));
    } else if (!format.heading(cells, placeOf(line), false)) {
      findings.warn(placeOf(line), `"${excerpt(row.trim())}" is skipped as a title or header, ${NOT_PORTABLE}`);
    }
  }
  if (rows === 0)
    findings.error(placeOf(1), `the file is empty, or has no row of data; write each row as ${format.form}`);
}

function* linesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start);
    const line = text.slice(start, end < 0 ? undefined : end);
    start += line.length + 1;
    yield line;
  }
}

/** A damaged first row must not pass for a title, so a line that is largely numbers counts as data. */
function looksLikeData(cells: string[]): boolean {
  const isNumber = cells.map((cell) => !Number.isNaN(numberIn(cell)));
  const numbers = isNumber.filter(Boolean).length;
  return 2 * numbers >= cells.length && (isNumber[0] || numbers >= 3);
}
