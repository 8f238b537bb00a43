import { LARGEST } from '../../model/data/tables.js';
import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import { excerpt, formatCount } from '../../model/words.js';
import { parseDecimal } from '../decimal.js';
import type { Cells } from './cells.js';

/** One line of data. Its methods report what is wrong with it. */
export class Row {
  isDamaged = false;

  constructor(
    readonly content: Cells,
    readonly line: number,
    readonly text: string,
    private readonly file: string,
    private readonly findings: Findings,
  ) {}

  /** A row of other cells that begins on this line. */
  holding(cells: string[]): Row {
    return new Row({ ...this.content, cells }, this.line, this.text, this.file, this.findings);
  }

  /** The number in a cell, which may have a decimal comma. */
  number(index: number, what: string): number {
    const cell = this.content.cells[index];
    const value = numberIn(cell);
    if (Number.isNaN(value))
      this.error(`the ${what} is ${cell ? `"${excerpt(cell)}"` : 'empty'}, which is not a number; correct it`, index);
    return value;
  }

  concentration(index: number): number {
    const value = this.number(index, 'concentration');
    if (Math.abs(value) > LARGEST.value)
      this.error(
        `the concentration is ${this.content.cells[index]}, beyond the limit of ${LARGEST.value}; rescale it`,
        index,
      );
    return value;
  }

  wholeNumber(index: number, what: string, min = -LARGEST.whole): number {
    const value = this.number(index, what);
    if (!Number.isInteger(value)) this.error(`the ${what} is ${this.content.cells[index]}; give a whole number`, index);
    if (value < min || value > LARGEST.whole)
      this.error(
        `the ${what} is ${this.content.cells[index]}; give a number from 0 to ${formatCount(LARGEST.whole)}`,
        index,
      );
    // Adding 0 turns -0 into 0.
    return value + 0;
  }

  /** Reports the row's first fault. */
  error(message: string, index = 0): void {
    if (!this.isDamaged) this.findings.error(this.placeOf(index), message);
    this.isDamaged = true;
  }

  wrongLength(width: number, form: string): void {
    const { cells, separator } = this.content;
    const entries = cells.length === 1 ? 'one entry' : `${cells.length} entries`;
    const commas =
      separator === ',' && cells.length > width && !/\d\.\d/.test(this.text)
        ? '. If its commas are also decimal commas, separate the columns with semicolons'
        : '';
    this.error(`the row "${excerpt(this.text.trim())}" has ${entries}; write it as ${form}${commas}`);
  }

  placeOf(index: number): Place {
    const { cells } = this.content;
    const from = cells.slice(0, index).reduce((end, cell) => this.text.indexOf(cell, end) + cell.length, 0);
    return { file: this.file, line: this.line, column: Math.max(0, this.text.indexOf(cells[index], from)) + 1 };
  }
}

/** The number that a cell spells with either decimal mark, or NaN. */
export function numberIn(cell: string): number {
  const value = parseDecimal(cell);
  return Number.isNaN(value) ? parseDecimal(cell.replace(',', '.').replace('\u2212', '-')) : value;
}
