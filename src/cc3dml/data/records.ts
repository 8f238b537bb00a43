import Papa from 'papaparse';
import { ModelError } from '../../model/diagnostics.js';
import type { SourceText } from '../source-text.js';
import { commonest } from './sheet.js';

/** A row of a CSV file that is not empty. */
export interface CsvRecord {
  readonly cells: string[];
  readonly line: number;
  readonly text: string;
}

/** Of those that split a file equally well the first counts, since commas may be decimal ones, and spaces part of a name. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_ROWS = 200;

/** Splits a file by the separator that gives the most rows one width. Comments come back as records too. */
export function recordsOf({ file, text }: SourceText): { records: CsvRecord[]; separator: string } {
  const scores = SEPARATORS.map((separator) => {
    const widths = split(text, separator, SAMPLE_ROWS).records.map(({ cells }) => cells.length);
    const width = commonest(widths);
    const agreeing = width > 1 ? widths.filter((each) => each === width).length : 0;
    return separator === ' ' ? agreeing / 2 : agreeing;
  });
  const best = Math.max(...scores);
  // With one column, any that is absent will do.
  const separator = best > 0 ? SEPARATORS[scores.indexOf(best)] : '\t';
  const { records, badQuoteLine } = split(text, separator);
  if (badQuoteLine === undefined) return { records, separator };
  const message = 'a quotation mark in this row is not closed; close it, or double it if it is part of the text';
  throw new ModelError([{ severity: 'error', file, line: badQuoteLine, column: 1, message }]);
}

function split(whole: string, delimiter: string, preview = 0): { records: CsvRecord[]; badQuoteLine?: number } {
  // A quote counts only straight after a separator.
  const text =
    delimiter === ' '
      ? whole.replace(/^[ \t]+|[ \t]+$/gm, '').replace(/[ \t]+/g, ' ')
      : whole.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const records: CsvRecord[] = [];
  let badQuoteLine: number | undefined;
  let [start, line] = [0, 1];
  Papa.parse<string[]>(text, {
    delimiter,
    preview,
    newline: '\n',
    step({ data, errors, meta }) {
      const own = text.slice(start, meta.cursor);
      const cells = data.map((cell) => cell.trim());
      if (errors.length > 0) badQuoteLine ??= line;
      if (cells.some(Boolean)) records.push({ cells, line, text: own });
      start = meta.cursor;
      line += own.split('\n').length - 1;
    },
  });
  return { records, badQuoteLine };
}
