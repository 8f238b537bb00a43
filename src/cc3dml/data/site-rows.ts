import { siteValuesOf } from '../../model/data/sites.js';
import { GrowingColumn } from '../../model/data/tables.js';
import type { SiteValues } from '../../model/solvers.js';
import { DecimalMarks } from './decimal-marks.js';
import type { Headers } from './header.js';
import { INDEX_HINT, seemsIndexed } from './index-column.js';
import type { Row } from './row.js';
import type { Sheet } from './sheet.js';
import { SITE_FORM, USUAL_COLUMNS, type SiteColumn, type SiteColumns } from './site-columns.js';
import type { Table } from './table.js';
import { WrappedRows } from './wrapped-rows.js';

/** Reads groups of `x y z value`, one or more to a line or split over several. `usual` holds unless there is a header. */
export function readSiteRows(
  sheet: Sheet,
  headers: Headers<SiteColumn>,
  usual: SiteColumns,
  skipsFirstRow = false,
): Table<SiteValues> {
  const reader = new SiteReader(sheet, headers.found ?? usual);
  const skipped = skipsFirstRow ? sheet.sample[0].line : undefined;
  sheet.read(
    (row) => (row.line === skipped ? sheet.skip(row.text, row.line) : reader.add(headers.withoutRemark(row))),
    headers.watch(usual),
  );
  return reader.finish();
}

class SiteReader {
  private readonly x = new GrowingColumn(Int32Array);
  private readonly y = new GrowingColumn(Int32Array);
  private readonly z = new GrowingColumn(Int32Array);
  private readonly value = new GrowingColumn(Float64Array);
  private readonly lines = new GrowingColumn(Int32Array);
  private readonly marks = new DecimalMarks();
  private readonly form: string;
  /** Only CompuCell3D's own four columns may share a line or run across lines. */
  private readonly wrapped: WrappedRows | undefined;
  private hasWrappedGroup = false;

  constructor(
    private readonly sheet: Sheet,
    private readonly columns: SiteColumns,
  ) {
    const isStream = columns.width === USUAL_COLUMNS.width && Object.keys(columns.places).length === columns.width;
    const hint = seemsIndexed(sheet, columns.width) ? INDEX_HINT : '';
    this.form = isStream ? SITE_FORM + hint : `${columns.width} entries, like the other rows`;
    this.wrapped = isStream ? new WrappedRows(columns.width, this.form) : undefined;
  }

  add(row: Row): void {
    const groups = this.wrapped?.add(row);
    if (!groups) return this.readLine(row);
    if (groups.length > 0 && !this.hasWrappedGroup) {
      this.hasWrappedGroup = true;
      this.sheet.findings.warn(
        groups[0].placeOf(0),
        `the numbers from here on are taken four at a time as ${SITE_FORM}, across the ends of lines, as in ` +
          'CompuCell3D; to be sure of each site, give it a line of its own',
      );
    }
    for (const group of groups) this.readGroup(group, 0);
  }

  finish(): Table<SiteValues> {
    const { sheet, x, y, z, value, lines } = this;
    this.wrapped?.refuse();
    this.marks.reportDoubt(sheet.findings);
    const contents = siteValuesOf({
      kind: 'sites',
      x: x.finish(),
      y: y.finish(),
      z: z.finish(),
      value: value.finish(),
    });
    return { contents, file: sheet.file, lines: lines.finish() };
  }

  private readLine(row: Row): void {
    const { width } = this.columns;
    const { length } = row.content.cells;
    // With commas between the columns, eight entries are more likely four numbers with decimal commas.
    const mayRepeat = this.wrapped && row.content.separator !== ',';
    if (mayRepeat ? length % width !== 0 : length !== width) return row.wrongLength(width, this.form);
    for (let group = 0; group < length; group += width) this.readGroup(row, group);
  }

  private readGroup(row: Row, group: number): void {
    const { places } = this.columns;
    const x = places.x === undefined ? 0 : row.wholeNumber(group + places.x, 'x coordinate');
    const y = places.y === undefined ? 0 : row.wholeNumber(group + places.y, 'y coordinate');
    const z = places.z === undefined ? 0 : row.wholeNumber(group + places.z, 'z coordinate');
    const value = row.concentration(group + places.value!);
    if (row.isDamaged) return;
    this.marks.see(row, group + places.value!);
    this.x.push(x);
    this.y.push(y);
    this.z.push(z);
    this.value.push(value);
    this.lines.push(row.line);
  }
}
