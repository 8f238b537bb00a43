import { AXES } from '../../lattice/geometry.js';
import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import type { SiteValues } from '../../model/solvers.js';
import type { SourceText } from '../source-text.js';
import { readRows, type Row, type RowFormat, type Table } from './rows.js';

/** Reads groups of `x y z value`, one or more to a line. */
export function readConcentrations(source: SourceText, findings: Findings): Table<SiteValues> {
  const format = new ConcentrationFormat();
  readRows(source, format, findings);
  format.marks.reportDoubt(findings);
  return { contents: format.values, file: source.file, lines: format.lines };
}

class ConcentrationFormat implements RowFormat {
  readonly width = 4;
  readonly form = 'x y z value';
  readonly values: SiteValues = { x: [], y: [], z: [], value: [] };
  readonly lines: number[] = [];
  readonly marks = new DecimalMarks();
  /** Where x, y, z and the value stand in a group. */
  private columns = [0, 1, 2, 3];

  /** A header that names the three axes says in which order the columns come. */
  heading(cells: string[]): boolean {
    const axes = AXES.map((axis) => cells.findIndex((cell) => cell.toLowerCase() === axis));
    if (cells.length === this.width && !axes.includes(-1)) {
      this.columns = [...axes, cells.findIndex((_, i) => !axes.includes(i))];
    }
    return false;
  }

  row(row: Row): void {
    const { length } = row.content.cells;
    // With commas between the columns, eight entries are more likely four numbers with decimal commas.
    if (length % this.width !== 0 || (row.content.separator === ',' && length > this.width))
      return row.wrongLength(this.form);
    for (let group = 0; group < length; group += this.width) this.readGroup(row, group);
  }

  private readGroup(row: Row, group: number): void {
    const { columns, values } = this;
    const x = row.wholeNumber(group + columns[0], 'x coordinate');
    const y = row.wholeNumber(group + columns[1], 'y coordinate');
    const z = row.wholeNumber(group + columns[2], 'z coordinate');
    const value = row.number(group + columns[3], 'concentration');
    if (row.isDamaged) return;
    this.marks.see(row, group + columns[3]);
    values.x.push(x);
    values.y.push(y);
    values.z.push(z);
    values.value.push(value);
    this.lines.push(row.line);
  }
}

/** Decides from a whole file whether a number such as 1,250 has a decimal comma. */
class DecimalMarks {
  private hasPoint = false;
  private hasSureComma = false;
  private doubtful?: { cell: string; place: Place };
  private groupedByPoint?: { cell: string; place: Place };

  see(row: Row, index: number): void {
    const cell = row.content.cells[index];
    if (cell.includes('.')) {
      this.hasPoint = true;
      if (!this.groupedByPoint && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(cell))
        this.groupedByPoint = { cell, place: row.placeOf(index) };
    } else if (cell.includes(',')) {
      if (row.content.separator === ';' || !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell)) this.hasSureComma = true;
      else this.doubtful ??= { cell, place: row.placeOf(index) };
    }
  }

  reportDoubt(findings: Findings): void {
    const { doubtful, groupedByPoint, hasPoint, hasSureComma } = this;
    const unclear = (hasPoint || !hasSureComma ? doubtful : undefined) ?? (hasSureComma ? groupedByPoint : undefined);
    if (!unclear) return;
    findings.error(
      unclear.place,
      `"${unclear.cell}" is ambiguous in this file: its mark may be a decimal one or separate thousands; ` +
        'write every number with a decimal point and no separator',
    );
  }
}
