import { excerpt, type Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import { parseDecimal } from '../decimal.js';
import { normalizeText, type SourceText } from '../source-text.js';
import { splitRow, type Cells } from './cells.js';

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
  /** Sees each line of words above the data, and returns true if the line belongs to the format. */
  heading(cells: string[], place: Place): boolean;
  row(row: Row): void;
}

/** One line of data. Its methods report what is wrong with it. */
export class Row {
  isDamaged = false;

  constructor(
    readonly content: Cells,
    readonly line: number,
    private readonly text: string,
    private readonly file: string,
    private readonly findings: Findings,
  ) {}

  /** The number in a cell, which may have a decimal comma. */
  number(index: number, what: string): number {
    const cell = this.content.cells[index];
    const value = numberIn(cell);
    if (Number.isNaN(value))
      this.error(`the ${what} is ${cell ? `"${excerpt(cell)}"` : 'empty'}, which is not a number; correct it`, index);
    return value;
  }

  wholeNumber(index: number, what: string): number {
    const value = this.number(index, what);
    if (!Number.isInteger(value)) this.error(`the ${what} is ${this.content.cells[index]}; give a whole number`, index);
    // Adding 0 turns -0 into 0.
    return value + 0;
  }

  /** Reports the row's first fault. */
  error(message: string, index = 0): void {
    if (!this.isDamaged) this.findings.error(this.placeOf(index), message);
    this.isDamaged = true;
  }

  wrongLength(form: string): void {
    const { cells, separator } = this.content;
    const commas =
      separator === ',' ? '. If its commas are also decimal commas, separate the columns with semicolons' : '';
    this.error(`the row "${excerpt(this.text.trim())}" has ${cells.length} entries; write it as ${form}${commas}`);
  }

  placeOf(index: number): Place {
    const { cells } = this.content;
    const from = cells.slice(0, index).reduce((end, cell) => this.text.indexOf(cell, end) + cell.length, 0);
    return { file: this.file, line: this.line, column: Math.max(0, this.text.indexOf(cells[index], from)) + 1 };
  }
}

/** Hands each row of a data file to its format. Titles and headers may stand above the data, comments anywhere. */
export function readRows(source: SourceText, format: RowFormat, findings: Findings): void {
  const { file } = source;
  const text = normalizeText(source.text);
  let rows = 0;
  let hasComments = false;
  for (let start = 0, line = 1; start < text.length && !findings.isFull; line++) {
    const found = text.indexOf('\n', start);
    const row = text.slice(start, found < 0 ? undefined : found);
    start += row.length + 1;
    const content = splitRow(row, format.width);
    const { cells, comment } = content;
    if (comment !== undefined && !hasComments) {
      hasComments = true;
      findings.warn(
        { file, line, column: 1 },
        'comments are skipped, but CompuCell3D cannot read a file with any; remove them to use it there',
      );
    }
    if (cells.length === 0) {
      // NumPy writes its header as a comment.
      if (comment && rows === 0) format.heading(splitRow(comment, format.width).cells, { file, line, column: 1 });
    } else if (rows > 0 || looksLikeData(cells, format.width)) {
      rows++;
      format.row(new Row(content, line, row, file, findings));
    } else if (!format.heading(cells, { file, line, column: 1 })) {
      findings.warn(
        { file, line, column: 1 },
        `"${excerpt(row.trim())}" is skipped as a title or header, which CompuCell3D cannot read; remove it to use the file there`,
      );
    }
  }
  if (rows === 0) {
    findings.error(
      { file, line: 1, column: 1 },
      `the file is empty, or has no row of data; write each row as ${format.form}`,
    );
  }
}

function numberIn(cell: string): number {
  const value = parseDecimal(cell);
  return Number.isNaN(value) ? parseDecimal(cell.replace(',', '.').replace('\u2212', '-')) : value;
}

/** A damaged first row must not pass for a title, so a line that is largely numbers counts as data. */
function looksLikeData(cells: string[], width: number): boolean {
  const isNumber = cells.map((cell) => !Number.isNaN(numberIn(cell)));
  const numbers = isNumber.filter(Boolean).length;
  return isNumber[0] ? 2 * numbers >= cells.length : numbers >= width - 1 && 2 * numbers > cells.length;
}
