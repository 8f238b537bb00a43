import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import type { CellBox } from '../../model/initializers.js';
import type { SourceText } from '../source-text.js';
import type { Row } from './row.js';
import { readRows, type RowFormat, type Table } from './rows.js';

const FORM = 'label type xLow xHigh yLow yHigh zLow zHigh';

/** Reads a Potts initial file: one box of a cell to a line. */
export function readPiff(source: SourceText, findings: Findings): Table<CellBox[]> {
  const format = new PiffFormat(findings);
  readRows(source, format, findings);
  return { contents: format.boxes, file: source.file, lines: format.lines };
}

class PiffFormat implements RowFormat {
  readonly width = 8;
  form = FORM;
  readonly boxes: CellBox[] = [];
  readonly lines: number[] = [];
  private hasClusters = false;
  /** One string for each type, so that the boxes do not keep the file's text alive. */
  private readonly types = new Map<string, string>();

  constructor(private readonly findings: Findings) {}

  heading(cells: string[], place: Place, isComment: boolean): boolean {
    const axes = cells.slice(-6).map((cell) => /^(?:(?:min|max|low|high)_?)?([xyz])/i.exec(cell)?.[1].toLowerCase());
    if (cells.length >= this.width && axes.every(Boolean) && axes.join('') !== 'xxyyzz') {
      this.findings.error(place, `this header puts the bounds in another order; arrange the columns as ${FORM}`);
      return true;
    }
    if (isComment || cells.length !== 2 || !/^clusters$/i.test(cells[1])) return false;
    this.hasClusters = true;
    this.form = `cluster ${FORM}`;
    return true;
  }

  row(row: Row): void {
    const { cells } = row.content;
    const first = this.hasClusters ? 1 : 0;
    if (cells.length !== first + this.width) {
      const hint = cells.length === this.width + 1 ? ', or begin the file with the line Include Clusters' : '';
      return row.wrongLength(first + this.width, this.form + hint);
    }
    const bound = (index: number): number => row.wholeNumber(first + 2 + index, 'bound');
    const box: CellBox = {
      label: row.wholeNumber(first, 'label'),
      type: this.intern(cells[first + 1]),
      min: { x: bound(0), y: bound(2), z: bound(4) },
      max: { x: bound(1), y: bound(3), z: bound(5) },
    };
    if (this.hasClusters) box.cluster = row.wholeNumber(0, 'cluster');
    if (row.isDamaged) return;
    this.boxes.push(box);
    this.lines.push(row.line);
  }

  private intern(type: string): string {
    if (!this.types.has(type)) this.types.set(type, [...type].join(''));
    return this.types.get(type) ?? type;
  }
}
