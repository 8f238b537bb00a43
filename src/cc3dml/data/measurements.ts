import { ModelError } from '../../model/diagnostics.js';
import { Findings } from '../../model/findings.js';
import { excerpt } from '../../model/words.js';
import type { SourceText } from '../source-text.js';
import { DecimalMarks } from './decimal-marks.js';
import { recordsOf, type CsvRecord } from './records.js';
import { numberIn, Row } from './row.js';
import { commonest } from './sheet.js';

export interface Measurements {
  /** What stands above the header. */
  readonly title: string;
  readonly columns: string[];
  readonly rows: Record<string, number | string>[];
}

const MISSING = /^(|NA|N\/A|#N\/A|#NV|NaN|null|none)$/i;
const COMMENT = /^(#(?![A-Z/0]+[!?]|N\/A|NV)|\/\/)/;
/** Thousands that cannot be taken for decimals: set off by spaces, more than once, or with decimals after them. */
const GROUPED =
  /^[+−-]?[1-9]\d{0,2}(?:([\s'’])\d{3}(?:\1\d{3})*(?:[.,]\d+)?|([.,])\d{3}(?:(?:\2\d{3})+|(?:\2\d{3})*(?!\2)[.,]\d+))$/;

/** Reads a table with any columns, or throws a ModelError. A missing value in a column of numbers is NaN. */
export function readMeasurements(source: SourceText): Measurements {
  const { file } = source;
  const findings = new Findings();
  const { records, separator } = recordsOf(source);
  const { above, header, body, width } = withUnitsRow(partsOf(records));
  if (body.length === 0)
    findings.error({ file, line: 1, column: 1 }, 'the file has no row of data; write a header, and the rows below it');
  else if (!header && above.some(({ cells }) => !COMMENT.test(cells[0]))) {
    findings.error(
      { file, line: above.at(-1)!.line, column: 1 },
      `this line does not name the ${width} columns below it; name each, and separate columns with semicolons if commas are decimal ones`,
    );
  }

  const names = namesOf(header?.cells ?? [], width);
  // Semicolons show that commas are decimal ones, unless points are.
  const hasPoints = body.some(({ cells }) => cells.some((cell) => cell.includes('.') && !Number.isNaN(numberIn(cell))));
  const marksLike = separator === ';' && !hasPoints ? ';' : ',';
  const rows = body.map(({ cells, line, text }) => {
    const row = new Row({ cells, separator: separator === ',' ? ',' : marksLike }, line, text, file, findings);
    if (cells.length < width || cells.slice(width).some(Boolean)) row.wrongLength(width, excerpt(names.join(', ')));
    return row;
  });
  if (findings.hasErrors) throw new ModelError(findings.all);

  const marks = new DecimalMarks();
  const columns = names
    .map((name, i) => ({ name, i }))
    .filter(({ i }) => header?.cells[i] || body.some(({ cells }) => cells[i]))
    .map(({ name, i }) => ({ name, values: columnOf(rows, i, marks) }));
  marks.reportDoubt(findings);
  if (findings.hasErrors) throw new ModelError(findings.all);
  return {
    title: above.flatMap(({ cells }) => (cells[0].startsWith('sep=') ? [] : cells.filter(Boolean))).join(' '),
    columns: columns.map(({ name }) => name),
    rows: rows.map((_, row) => Object.fromEntries(columns.map(({ name, values }) => [name, values[row]]))),
  };
}

interface Parts {
  readonly above: CsvRecord[];
  readonly header?: CsvRecord;
  readonly body: CsvRecord[];
  readonly width: number;
}

/** The header is the fullest line of names above the numbers. Its length says little, since a spreadsheet pads titles. */
function partsOf(records: CsvRecord[]): Parts {
  const isComment = ({ cells }: CsvRecord): boolean => COMMENT.test(cells[0]);
  const filled = ({ cells }: CsvRecord): number => cells.filter(Boolean).length;
  const end = ({ cells }: CsvRecord): number => cells.findLastIndex(Boolean) + 1;
  const numbers = (record: CsvRecord): number => (isComment(record) ? 0 : record.cells.filter(isNumber).length);
  const numeric = records.filter(numbers);
  const [usualWidth, usualNumbers] = [
    commonest((numeric.length > 0 ? numeric : records).map(end)),
    commonest(numeric.map(numbers)),
  ];
  const typical = numeric.find((record) => numbers(record) >= usualNumbers && end(record) >= usualWidth);
  const candidates = records
    .filter(({ line }) => line < (typical?.line ?? Infinity))
    .map(withoutCommentSign)
    .filter((record) => end(record) >= usualWidth && (!typical || namesNumbers(record, typical)));
  const fullest = candidates.reduce((most, record) => Math.max(most, filled(record)), 0);
  const header = candidates.find((record) => filled(record) === fullest);
  const top = (header ?? numeric[0])?.line ?? Infinity;
  return {
    above: records.filter(({ line }) => line < top),
    header,
    body: records.filter((record) => record.line >= (header ? top + 1 : top) && !isComment(record)),
    width: header ? end(header) : usualWidth,
  };
}

/** A row of units below the header joins the names, as in `x (µm)`. */
function withUnitsRow(parts: Parts): Parts {
  const { header, body } = parts;
  const [units, row] = body;
  if (!header || !row || !namesNumbers(units, row)) return parts;
  if (units.cells.some((cell) => isNumber(cell) || /^[+-]?\d(?!\/)/.test(cell))) return parts;
  const cells = header.cells.map((name, i) => {
    const unit = units.cells[i]?.replace(/^[([](.*)[)\]]$/, '$1');
    return unit && unit !== '-' ? `${name} (${unit})` : name;
  });
  return { ...parts, header: { ...header, cells }, body: body.slice(1) };
}

/** Whether a line has a word above a number of a row, or is the header that pandas gives to a bare array. */
function namesNumbers({ cells }: CsvRecord, row: CsvRecord): boolean {
  return (
    cells.some((cell, i) => !MISSING.test(cell) && !isNumber(cell) && isNumber(row.cells[i] ?? '')) ||
    cells.every((cell, i) => cell === (i === 0 ? '' : String(i - 1)))
  );
}

/** NumPy writes its header as a comment. */
function withoutCommentSign(record: CsvRecord): CsvRecord {
  const [first, ...rest] = record.cells;
  if (first === '#' && record.text.startsWith('# ')) return { ...record, cells: rest };
  return { ...record, cells: [first.replace(/^#\s+/, ''), ...rest] };
}

/** A column with no name is called by its number, and a name that comes again has that number added. */
function namesOf(header: string[], width: number): string[] {
  const names = Array.from({ length: width }, (_, i) => header[i]?.replace(/\s+/g, ' ') || `column ${i + 1}`);
  return names.map((name, i) => (names.indexOf(name) < i ? `${name} (${i + 1})` : name));
}

/** Numbers where the cells are numbers. A column of mostly text stays text throughout. */
function columnOf(rows: Row[], index: number, marks: DecimalMarks): (number | string)[] {
  const cells = rows.map(({ content }) => content.cells[index]);
  const present = cells.filter((cell) => !MISSING.test(cell));
  if (2 * present.filter(isNumber).length < present.length) return cells;
  return cells.map((cell, row) => {
    if (MISSING.test(cell)) return NaN;
    if (!Number.isNaN(numberIn(cell))) marks.see(rows[row], index);
    return isNumber(cell) ? valueOf(cell) : cell;
  });
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(valueOf(cell));
}

function valueOf(typed: string): number {
  // Asian keyboards type digits and signs at full width.
  const cell = typed.replace(/[\uFF0B-\uFF19]/g, (sign) => sign.normalize('NFKC'));
  if (/^[+-]?inf(inity)?$/i.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  const grouped = GROUPED.exec(cell);
  return numberIn(grouped ? cell.replaceAll(grouped[1] ?? grouped[2], '') : cell);
}
