import { csv } from '../../plot/csv.js';
import type { Outcome, Point } from '../job.js';
import type { Value } from '../../project/scan/values.js';

/** A point with how it ended. */
export interface Entry extends Point, Outcome {}

export type Row = ReadonlyMap<string, Value>;

/** Whether the results keep this name for a column of their own. */
export function isOwnColumn(name: string): boolean {
  return /^(seed|status|reason|warnings|point)$|^total:/.test(name);
}

/** The columns with what was found: the totals, and then the scripts' measures. */
export function measureColumns(entries: readonly Entry[]): string[] {
  const totals = entries.flatMap(({ totals = [] }) => totals.map(([field]) => `total:${field}`));
  return [...new Set([...totals, ...entries.flatMap(({ measures = [] }) => measures.map(([name]) => name))])];
}

export function columnsOf(parameters: Iterable<string>, entries: readonly Entry[]): string[] {
  return [...parameters, 'seed', 'status', ...measureColumns(entries), 'reason', 'warnings', 'point'];
}

export function rowOf({ id, parameters, seed, status, totals = [], measures = [], reason, warnings }: Entry): Row {
  return new Map<string, Value>([
    ...Object.entries(parameters),
    ...Object.entries({ seed, status }),
    ...totals.map(([field, total]): [string, Value] => [`total:${field}`, total]),
    ...measures,
    ['reason', oneLine(reason ?? '')],
    ['warnings', oneLine(warnings?.join(' | ') ?? '')],
    ['point', id],
  ]);
}

export function csvOf(parameters: Iterable<string>, entries: readonly Entry[]): string {
  const columns = columnsOf(parameters, entries);
  const cell = (value: Value = ''): string | number =>
    typeof value === 'boolean' ? String(value) : value === '-Infinity' ? -Infinity : value;
  return csv([columns, ...entries.map(rowOf).map((row) => columns.map((column) => cell(row.get(column))))]);
}

function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}
