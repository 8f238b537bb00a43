import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import { excerpt } from '../../model/words.js';
import { normalizeText, type SourceText } from '../source-text.js';
import { splitRow, type Cells } from './cells.js';
import { numberIn, Row } from './row.js';

const NOT_PORTABLE = 'but CompuCell3D reads only rows of data; remove the rest to use the file there';
/** How much of a file decides its form. */
const SAMPLE = { rows: 1000, cells: 100_000, headings: 1000 };

/** A line of words: a title, a header or a comment. */
export interface Heading {
  /** Without its comment sign. */
  readonly text: string;
  readonly place: Place;
  readonly isComment: boolean;
}

interface Line {
  readonly text: string;
  readonly number: number;
  readonly content: Cells;
  readonly isData: boolean;
}

/** A data file as lines of cells. Titles and headers may stand above the data, comments anywhere. */
export class Sheet {
  readonly file: string;
  /** What stands above the data. */
  readonly headings: Heading[] = [];
  /** The first rows. They are for looking at: faults are reported by {@link read}. */
  readonly sample: Row[] = [];
  /** The commonest number of cells in a row. */
  readonly width: number;
  private readonly text: string;

  /** `usualWidth` helps to tell decimal commas from those between columns. */
  constructor(
    { file, text }: SourceText,
    private readonly usualWidth: number,
    readonly findings: Findings,
  ) {
    this.file = file;
    this.text = normalizeText(text);
    let cells = 0;
    for (const line of this.lines()) {
      if (line.isData) {
        cells += line.content.cells.length;
        if (this.sample.push(this.rowOf(line)) === SAMPLE.rows || (cells > SAMPLE.cells && this.sample.length > 2))
          break;
      } else if (this.sample.length === 0 && this.headings.push(this.headingOf(line)) > SAMPLE.headings) {
        this.headings.shift();
      }
    }
    this.width = commonest(this.sample.map(({ content }) => content.cells.length));
  }

  countRows(): number {
    let count = 0;
    for (const { isData } of this.lines()) if (isData) count++;
    return count;
  }

  /**
   * Hands over each row, and says what is skipped. `understands` sees each heading, also those among the data, and
   * returns true if it has dealt with it.
   */
  read(take: (row: Row) => void, understands: (heading: Heading) => boolean = () => false): void {
    const { findings } = this;
    let hasComment = false;
    for (const line of this.lines()) {
      if (findings.isFull) return;
      if (line.content.comment !== undefined && !hasComment) {
        hasComment = true;
        findings.warn(this.placeOf(line.number), `comments are skipped, ${NOT_PORTABLE}`);
      }
      if (line.isData) {
        take(this.rowOf(line));
        continue;
      }
      const heading = this.headingOf(line);
      if (!understands(heading) && !heading.isComment) this.skip(line.text, line.number);
    }
  }

  skip(text: string, line: number): void {
    this.findings.warn(
      this.placeOf(line),
      `"${excerpt(text.trim())}" is skipped as a title or header, ${NOT_PORTABLE}`,
    );
  }

  refuseAsEmpty(form: string): void {
    this.findings.error(this.placeOf(1), `the file is empty, or has no row of data; write each row as ${form}`);
  }

  placeOf(line: number): Place {
    return { file: this.file, line, column: 1 };
  }

  private *lines(): Generator<Line> {
    let hasData = false;
    for (let start = 0, number = 1; start < this.text.length; number++) {
      const end = this.text.indexOf('\n', start);
      const text = this.text.slice(start, end < 0 ? undefined : end);
      start += text.length + 1;
      const content = splitRow(text, this.usualWidth);
      const { cells, comment } = content;
      const isData: boolean =
        cells.length > 0 && (hasData || looksLikeData(cells) || looksLikeData(cells.join(' ').split(/[\s,]+/)));
      hasData ||= isData;
      if (cells.length > 0 || comment !== undefined) yield { text, number, content, isData };
    }
  }

  private rowOf({ content, number, text }: Line): Row {
    return new Row(content, number, text, this.file, this.findings);
  }

  private headingOf({ text, number, content: { cells, comment = '' } }: Line): Heading {
    const isComment = cells.length === 0;
    return {
      text: isComment ? comment : text.slice(0, text.length - comment.length),
      place: this.placeOf(number),
      isComment,
    };
  }
}

/** A damaged first row must not pass for a title, so a line that is largely numbers counts as data. */
function looksLikeData(cells: string[]): boolean {
  const isNumber = cells.map((cell) => !Number.isNaN(numberIn(cell)));
  const numbers = isNumber.filter(Boolean).length;
  const isLabelRow = /^[xyz]$/i.test(cells[0]) && numbers === cells.length - 1 && numbers > 1;
  return isLabelRow || (2 * numbers >= cells.length && (isNumber[0] || numbers >= 3));
}

/** Of equally common ones the last, since the odd line out is mostly the first. */
export function commonest(numbers: number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const number of numbers) {
    counts.set(number, (counts.get(number) ?? 0) + 1);
    if (counts.get(number)! >= (counts.get(best) ?? 0)) best = number;
  }
  return best;
}
