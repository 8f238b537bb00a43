import { counted } from '../../../model/words.js';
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

/** A line for the first point with each way of failing, and for the first warning. */
export function firstTroubles(entries: readonly Entry[]): string[] {
  const at = ({ parameters, seed }: Entry): string =>
    Object.entries({ ...parameters, seed })
      .map(([name, value]) => `${name}=${value}`)
      .join(' ');
  const failures = STATUSES.filter((status) => status !== 'ok' && status !== 'missing')
    .flatMap((status) => entries.find((entry) => entry.status === status) ?? [])
    .map((entry) => `${entry.reason} (${entry.status}, first at ${at(entry)})`);
  const warned = entries.find(({ warnings }) => warnings?.length);
  return warned ? [...failures, `${warned.warnings![0]} (first at ${at(warned)})`] : failures;
}
