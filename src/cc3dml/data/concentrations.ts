import { AXES } from '../../lattice/geometry.js';
import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import type { SiteValues } from '../../model/solvers.js';
import type { SourceText } from '../source-text.js';
import { DecimalMarks } from './decimal-marks.js';
import type { Row } from './row.js';
import { readRows, type RowFormat, type Table } from './rows.js';
import { WrappedRows } from './wrapped-rows.js';

const VALUE_NAME = /^(c|v|val|value|conc|concentration)$/i;

/** Reads groups of `x y z value`, one or more to a line or split over several. */
export function readConcentrations(source: SourceText, findings: Findings): Table<SiteValues> {
  const format = new ConcentrationFormat(findings);
  readRows(source, format, findings);
  format.wrapped.refuse();
  format.marks.reportDoubt(findings);
  return { contents: format.values, file: source.file, lines: format.lines };
}

class ConcentrationFormat implements RowFormat {
  readonly width = 4;
  readonly form = 'x y z value';
  readonly values: SiteValues = { x: [], y: [], z: [], value: [] };
  readonly lines: number[] = [];
  readonly marks = new DecimalMarks();
  readonly wrapped = new WrappedRows(this.width, this.form);
  private hasWrappedGroup = false;
  /** Where x, y, z and the value stand in a group. */
  private columns = [0, 1, 2, 3];

  constructor(private readonly findings: Findings) {}

  /** A header that names the axes says in which order the columns come. */
  heading(cells: string[], place: Place, isComment: boolean): boolean {
    const axes = AXES.map((axis) => cells.findIndex((cell) => cell.toLowerCase() === axis));
    const value = cells.findIndex((_, i) => !axes.includes(i));
    const [x, y, z] = axes;
    if (x < 0 || y < 0 || cells.length > this.width) return false;
    if (z < 0 && !isComment) {
      this.findings.error(place, `this header has no z column; write each row as ${this.form}, with z 0 on a plane`);
      return true;
    }
    const columns = [...axes, value];
    const isProse = isComment && !VALUE_NAME.test(cells[value]);
    if (columns.includes(-1) || isProse || columns.every((column, i) => column === i)) return false;
    this.columns = columns;
    this.findings.warn(
      place,
      `the columns are read in this header's order; CompuCell3D needs them as ${this.form}, with no header`,
    );
    return true;
  }

  row(row: Row): void {
    const groups = this.wrapped.add(row);
    if (!groups) return this.readLine(row);
    if (groups.length > 0 && !this.hasWrappedGroup) {
      this.hasWrappedGroup = true;
      this.findings.warn(
        groups[0].placeOf(0),
        `the numbers from here on are taken four at a time as ${this.form}, across the ends of lines, as in ` +
          'CompuCell3D; to be sure of each site, give it a line of its own',
      );
    }
    for (const group of groups) this.readGroup(group, 0);
  }

  private readLine(row: Row): void {
    const { length } = row.content.cells;
    // With commas between the columns, eight entries are more likely four numbers with decimal commas.
    if (length % this.width !== 0 || (row.content.separator === ',' && length > this.width))
      return row.wrongLength(this.width, this.form);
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
