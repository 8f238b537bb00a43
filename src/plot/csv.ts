import { writeWhole } from '../host/files/whole-file.js';

type Rows = readonly (readonly (string | number)[])[];

/** Where the decimal mark is a comma, a spreadsheet splits rows at semicolons, and so takes no notice of our quotes. */
const FORMULA_START = /^(?=[=+\-@\t\r])|(?<=[;\t\r\n])(?=[" ]*[=+\-@])/g;

/** Excel takes a file for UTF-8 only by its byte-order mark. Plain ASCII goes without, for simpler readers. */
export function writeCsv(path: string, rows: Rows): void {
  const text = csv(rows);
  writeWhole(path, [/\P{ASCII}/u.test(text) ? '\uFEFF' : '', text]);
}

/** Rows as CSV. Text is quoted where it must be, and no part of it starts so that a spreadsheet would run it. */
export function csv(rows: Rows): string {
  return rows.map((row) => `${row.map(entry).join(',')}\n`).join('');
}

function entry(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = value.replace(FORMULA_START, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
