import { distance } from 'fastest-levenshtein';

/** A place in a file, counted from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The keys that lead to a part of a model, such as `['solvers', 0, 'fields', 1, 'decay']`. */
export type ModelPath = readonly (string | number)[];

/**
 * Something wrong or doubtful. The message says what, and how to fix it. It names a setting by its key in backticks,
 * which becomes the tag's name when the model came from CC3DML.
 */
export interface Diagnostic extends Partial<Place> {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The part of the model that it is about. Whoever read the model from a file turns this into a place. */
  readonly path?: ModelPath;
}

/** `file:line:column: severity: message`, or the path within the model where there is no file. */
export function formatDiagnostic({ file, line, column, path, severity, message }: Diagnostic): string {
  const place = file === undefined ? formatPath(path) : [file, line ?? 1, column ?? 1].join(':');
  // A name from a file must not be able to steer the terminal.
  return `${place}: ${severity}: ${message}`.replace(/(?!\n)\p{Cc}/gu, ' ');
}

function formatPath(path: ModelPath = []): string {
  return path.reduce<string>((text, key) => (typeof key === 'number' ? `${text}[${key}]` : `${text}.${key}`), 'model');
}

/** A model that cannot run. It carries every diagnostic, warnings too. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.filter(isError).map(formatDiagnostic).join('\n'));
  }
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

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

function editsBetween(a: string, b: string): number {
  return distance(excerpt(a).toLowerCase(), excerpt(b).toLowerCase());
}

const EXCERPT_LENGTH = 80;

/** A user's text, cut to one short line without control characters, to stand in a message. */
export function excerpt(text: string): string {
  const line = text.slice(0, EXCERPT_LENGTH).replace(/[\s\p{Cc}]+/gu, ' ');
  return text.length > EXCERPT_LENGTH ? `${line}…` : line;
}

/** The message for a name that is not among the known ones. */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const unknown = `unknown ${kind} "${excerpt(name)}"`;
  if (nearest === undefined) return `${unknown}; the model has none, so declare it first`;
  const all = known.length > 1 && known.length <= 12 ? ` (known: ${known.join(', ')})` : '';
  return `${unknown}; did you mean "${nearest}"?${all}`;
}
