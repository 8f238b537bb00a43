/** Rows as CSV. Text is quoted where it must be, and never starts so that a spreadsheet would run it. */
export function csv(rows: readonly (readonly (string | number)[])[]): string {
  return rows.map((row) => `${row.map(entry).join(',')}\n`).join('');
}

function entry(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = value.replace(/^(?=[=+\-@\t\r])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
