import { writeWhole } from '../host/files/whole-file.js';

type Rows = readonly (readonly (string | number)[])[];

/** Excel takes a file for UTF-8 only by its byte-order mark. Plain ASCII goes without, for simpler readers. */
export function writeCsv(path: string, rows: Rows): void {
  const text = csv(rows);
  writeWhole(path, [/\P{ASCII}/u.test(text) ? '\uFEFF' : '', text]);
}

/** Rows as CSV. Text is quoted where it must be, and never starts so that a spreadsheet would run it. */
export function csv(rows: Rows): string {
  return rows.map((row) => `${row.map(entry).join(',')}\n`).join('');
}

function entry(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = value.replace(/^(?=[=+\-@\t\r])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
