import { distance } from 'fastest-levenshtein';

/** A place in a file, counted from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The keys that lead to a part of a model, such as `['solvers', 0, 'fields', 1, 'decay']`. */
export type ModelPath = readonly (string | number)[];

/** Something wrong or doubtful. The message says what, and how to fix it. */
export interface Diagnostic extends Partial<Place> {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The part of the model that it is about. Whoever read the model from a file turns this into a place. */
  readonly path?: ModelPath;
}

/** `file:line:column: severity: message`, or the path within the model where there is no file. */
export function formatDiagnostic({ file, line, column, path, severity, message }: Diagnostic): string {
  const place = file === undefined ? formatPath(path) : [file, line ?? 1, column ?? 1].join(':');
  return `${place}: ${severity}: ${message}`;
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
  const edits = known.map((candidate) => distance(name.toLowerCase(), candidate.toLowerCase()));
  return known[edits.indexOf(Math.min(...edits))];
}

/** The message for a name that is not among the known ones. */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest === undefined) return `unknown ${kind} "${name}"; the model has none, so declare it first`;
  const all = known.length > 1 && known.length <= 12 ? ` (known: ${known.join(', ')})` : '';
  return `unknown ${kind} "${name}"; did you mean "${nearest}"?${all}`;
}
