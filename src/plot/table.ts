import { check, checkChoice, checkOptionNames } from '../model/checks.js';
import { formatPlace, type Diagnostic } from '../model/diagnostics.js';
import { counted, formatNumber, shown } from '../model/words.js';
import { writeCsv } from './csv.js';
import { DISPLAY, type Displayable, type MimeBundle } from './display.js';
import { escapeHtml } from './text.js';

export interface TableOptions {
  /** The text above the table. */
  title?: string;
  /** The columns to show, in order. By default, every key of the rows. */
  columns?: readonly string[];
  /** The most rows to show, 30 by default. The table says how many more there are. */
  maxRows?: number;
}

/**
 * Rows of values that show as a table in a notebook, and as aligned text elsewhere.
 *
 * @example
 * ```ts
 * Plot.table(sim.cellList.map(({ id, volume }) => ({ id, volume }))).save('volumes.csv');
 * ```
 */
export class Table<Row extends object = object> implements Displayable {
  /** All the rows, as objects, also those that are not shown. */
  readonly rows: readonly Row[];
  /** The names of the columns, in order. */
  readonly columns: readonly string[];
  private readonly title: string;
  private readonly maxRows: number;

  /** @internal */
  constructor(rows: readonly Row[], options: TableOptions = {}) {
    checkOptionNames(options, ['title', 'columns', 'maxRows']);
    this.rows = rows;
    this.columns = options.columns ?? [...new Set(rows.flatMap((row) => Object.keys(row)))];
    this.title = options.title ?? '';
    this.maxRows = options.maxRows ?? 30;
  }

  /** The numbers in a column, with NaN where one is missing. Anything else there is an error. */
  column(name: string): number[] {
    checkChoice('column', name, this.columns);
    return this.rows.map((row, i) => {
      const value = valueIn(row, name) ?? NaN;
      if (typeof value === 'number') return value;
      throw new TypeError(
        `row ${i + 1} of the column "${name}" is ${shown(value)}, not a number; correct it, or take text from rows`,
      );
    });
  }

  /** Writes all the rows to a `.csv` file, with every digit of each number. */
  save(path: string): void {
    check('where to save a table', path, ['a path that ends in .csv', (value) => /\.csv$/i.test(String(value))]);
    const rows = this.rows.map((row) => this.columns.map((column) => entryOf(valueIn(row, column))));
    writeCsv(path, [this.columns, ...rows]);
  }

  /** The table as a notebook shows it. */
  toHtml(): string {
    const aligns = this.columns.map((column) => (this.isNumeric(column) ? 'right' : 'left'));
    const line = (tag: string, texts: readonly string[]): string =>
      `<tr>${texts.map((text, i) => `<${tag} style="text-align:${aligns[i]}">${escapeHtml(text)}</${tag}>`).join('')}</tr>`;
    const rest = this.rest() && `<tr><td colspan="${aligns.length}" style="text-align:left">${this.rest()}</td></tr>`;
    const body = this.texts().map((texts) => line('td', texts));
    // The class keeps MathJax from reading a name with dollar signs as a formula.
    return (
      `<div class="mathjax_ignore tex2jax_ignore">${this.title && `<b>${escapeHtml(this.title)}</b>`}` +
      `<table style="margin:0.3em 0 1em"><thead>${line('th', this.columns)}</thead>` +
      `<tbody>${body.join('')}${rest}</tbody></table></div>`
    );
  }

  toString(): string {
    const lines = [this.columns, ...this.texts()];
    const padders = this.columns.map((column, i) => {
      const width = lines.reduce((widest, texts) => Math.max(widest, texts[i].length), 0);
      return this.isNumeric(column) ? (text: string) => text.padStart(width) : (text: string) => text.padEnd(width);
    });
    const aligned = lines.map((texts) => texts.map((text, i) => padders[i](text)).join('  '));
    return [this.title, ...aligned, this.rest()].flatMap((line) => line.trimEnd() || []).join('\n');
  }

  [DISPLAY](): MimeBundle {
    return tablesBundle([this]);
  }

  private texts(): string[][] {
    return this.rows.slice(0, this.maxRows).map((row) => this.columns.map((column) => textOf(valueIn(row, column))));
  }

  private isNumeric(column: string): boolean {
    return this.rows.some((row) => typeof valueIn(row, column) === 'number');
  }

  private rest(): string {
    return this.rows.length > this.maxRows ? `… and ${counted(this.rows.length - this.maxRows, 'more row')}` : '';
  }
}

/** A table with a row for each object and a column for each key. */
export function table(rows: Iterable<object>, options: TableOptions = {}): Table {
  return new Table([...rows], options);
}

/** Several tables as one output. */
export function tablesBundle(tables: readonly Table[]): MimeBundle {
  return { 'text/html': tables.map((each) => each.toHtml()).join(''), 'text/plain': tables.join('\n\n') };
}

export function diagnosticsTable(diagnostics: readonly Diagnostic[], title?: string): Table {
  const rows = diagnostics.map((diagnostic) => {
    const { severity, message } = diagnostic;
    const place = formatPlace(diagnostic);
    return { severity, place, message };
  });
  return new Table(rows, { title, maxRows: Infinity });
}

function valueIn(row: object, column: string): unknown {
  return column in Object.prototype && !Object.hasOwn(row, column) ? undefined : Reflect.get(row, column);
}

/** What is missing is left empty, as spreadsheets and pandas expect. */
function entryOf(value: unknown): string | number {
  if (value === undefined || value === null || Number.isNaN(value)) return '';
  if (typeof value === 'number') return value;
  if (typeof value !== 'object') return textOf(value);
  try {
    return JSON.stringify(value);
  } catch {
    return textOf(value);
  }
}

function textOf(value: unknown, depth = 0): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return formatNumber(value, 5);
  if (typeof value !== 'object') return (value as string).toString();
  if (depth > 1) return '…';
  const entries = Object.entries(value);
  const shown = entries
    .slice(0, 8)
    .map(([key, item]) => (Array.isArray(value) ? '' : `${key}: `) + textOf(item, depth + 1));
  const list = [...shown, ...(entries.length > shown.length ? ['…'] : [])].join(', ');
  return depth === 0 ? list : `(${list})`;
}
