import { numberIn, type Row } from './row.js';

/**
 * Joins lines over which groups of numbers are split, as in a stream that was wrapped. Lines that could as well be
 * damaged rows, or a table of another width, are refused.
 */
export class WrappedRows {
  private rows: Row[] = [];
  private entries = 0;

  constructor(
    private readonly width: number,
    private readonly form: string,
  ) {}

  /** Whether a group has begun and not yet ended. */
  get isOpen(): boolean {
    return this.rows.length > 0;
  }

  /** Takes a line unless it stands by itself. Once the last group is whole, gives a row for each. */
  add(row: Row): Row[] | undefined {
    const { cells, separator } = row.content;
    if (separator !== ' ' || cells.length === this.width) this.refuse();
    if (separator !== ' ' || (!this.isOpen && cells.length % this.width === 0)) return undefined;
    this.rows.push(row);
    this.entries += cells.length;
    if (this.entries % this.width !== 0) return [];
    const groups = this.groups();
    if (this.isTable() || !groups.every(isSound)) this.refuse();
    const joined = this.isOpen ? groups : [];
    this.forget();
    return joined;
  }

  /** Reports the lines in hand as damaged rows. */
  refuse(): void {
    if (!this.isOpen) return;
    for (const row of this.rows) row.wrongLength(this.width, this.form);
    this.forget();
  }

  private forget(): void {
    this.rows = [];
    this.entries = 0;
  }

  /** Short lines of one length are more likely rows with a column too few or too many. */
  private isTable(): boolean {
    const [first, ...others] = this.rows.map(({ content }) => content.cells.length);
    return first > 1 && first < 2 * this.width && others.every((length) => length === first);
  }

  private groups(): Row[] {
    const cells = this.rows.flatMap(({ content }) => content.cells);
    const owners = this.rows.flatMap((row) => row.content.cells.map(() => row));
    return Array.from({ length: cells.length / this.width }, (_, group) => {
      const start = group * this.width;
      return owners[start].holding(cells.slice(start, start + this.width));
    });
  }
}

/** Whole coordinates and then a number, so that the group is where it seems to be. */
function isSound({ content }: Row): boolean {
  const numbers = content.cells.map(numberIn);
  return !Number.isNaN(numbers.pop()) && numbers.every((number) => Number.isInteger(number) && number >= 0);
}
