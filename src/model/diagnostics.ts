/** A place in a file, counted from 1. */
export interface Place {
  /** The file's path, or what stands for it, such as `CC3DML`. */
  readonly file: string;
  /** The line, counted from 1. */
  readonly line: number;
  /** The column, counted from 1. */
  readonly column: number;
}

/** The keys that lead to a part of a model, such as `['solvers', 0, 'fields', 1, 'decay']`. */
export type ModelPath = readonly (string | number)[];

/**
 * Something wrong or doubtful. The message says what, and how to fix it. It gives settings in the form in which the
 * model was written: as members in backticks, or as CC3DML's tags.
 */
export interface Diagnostic extends Partial<Place> {
  /** An error keeps the model from running, and a warning does not. */
  readonly severity: 'error' | 'warning';
  /** What is wrong, and how to fix it. */
  readonly message: string;
  /** The part of the model that it is about. Whoever read the model from a file turns this into a place. */
  readonly path?: ModelPath;
}

/** `place: severity: message`. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  // A name from a file must not be able to steer the terminal.
  return `${formatPlace(diagnostic)}: ${diagnostic.severity}: ${diagnostic.message}`.replace(/(?!\n)\p{Cc}/gu, ' ');
}

/** `file:line:column`, or the path within the model where there is no file. */
export function formatPlace({ file, line = 1, column = 1, path }: Diagnostic): string {
  // What belongs to no file is said in the program's name.
  if (file === 'ficklab') return file;
  return file === undefined ? formatPath(path) : [file, line, column].join(':');
}

function formatPath(path: ModelPath = []): string {
  return path.reduce<string>((text, key) => (typeof key === 'number' ? `${text}[${key}]` : `${text}.${key}`), 'model');
}

/**
 * A model that cannot run. It carries every diagnostic, warnings too.
 *
 * @example
 * ```ts
 * await Simulation.create({ dim: { x: -1, y: 1, z: 1 } }).catch((error: ModelError) => error.diagnostics);
 * ```
 */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  /** Its message lists the errors among them. */
  constructor(
    /** All that was found in the model. */
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(diagnostics.filter(isError).map(formatDiagnostic).join('\n'));
  }
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}
