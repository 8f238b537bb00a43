import { counted } from '../../model/words.js';
import { STATUSES } from '../job.js';
import type { Entry } from './columns.js';

/** As in `12 points: 10 ok, 2 diverged; 3 with warnings`. */
export function tally(entries: readonly Entry[]): string {
  const counts = STATUSES.flatMap((status) => {
    const { length } = entries.filter((entry) => entry.status === status);
    return length > 0 ? `${length} ${status}` : [];
  });
  const warned = entries.filter(({ warnings }) => warnings?.length).length;
  return `${counted(entries.length, 'point')}: ${counts.join(', ')}${warned ? `; ${warned} with warnings` : ''}`;
}

/** A line for the first point with each way of failing. */
export function firstFailures(entries: readonly Entry[]): string[] {
  return STATUSES.filter((status) => status !== 'ok' && status !== 'missing')
    .flatMap((status) => entries.find((entry) => entry.status === status) ?? [])
    .map((entry) => `${entry.reason} (${entry.status}, first at ${valuesAt(entry)})`);
}

/** Shows the first of the points' warnings. The table has them all. */
export function warnOfPoints(entries: readonly Entry[]): void {
  const warned = entries.find(({ warnings }) => warnings?.length);
  if (warned) console.warn(`${warned.warnings![0]} (first at ${valuesAt(warned)}; see the column warnings)`);
}

function valuesAt({ parameters, seed }: Entry): string {
  return Object.entries({ ...parameters, seed })
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}
