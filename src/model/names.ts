import { distance } from 'fastest-levenshtein';
import { excerpt } from './words.js';

/** The known name that is fewest edits from `name`, whatever the letter case. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const edits = known.map((candidate) => editsBetween(name, candidate));
  return known[edits.indexOf(edits.reduce((a, b) => Math.min(a, b), Infinity))];
}

/** The nearest known name, if it is near enough for `name` to be a slip for it. */
export function likelyName(name: string, known: readonly string[]): string | undefined {
  const nearest = nearestName(name, known);
  return nearest !== undefined && editsBetween(name, nearest) <= Math.max(2, nearest.length / 2) ? nearest : undefined;
}

/** The message for a name that is not among the known ones. */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const unknown = `unknown ${kind} "${excerpt(name)}"`;
  if (nearest === undefined) return `${unknown}; the model has none, so declare it first`;
  const all = known.length > 1 && known.length <= 12 ? ` (known: ${known.join(', ')})` : '';
  return `${unknown}; did you mean "${nearest}"?${all}`;
}

function editsBetween(a: string, b: string): number {
  return distance(excerpt(a).toLowerCase(), excerpt(b).toLowerCase());
}
