import { formatDiagnostic, type Diagnostic } from '../model/diagnostics.js';
import type { MimeBundle } from '../plot/display.js';

/** An output that can be redrawn in place. */
export interface DisplayHandle {
  update(bundle: MimeBundle): void;
}

/** Where a simulation's warnings and pictures go: a notebook, a terminal, or a program's console. */
export interface FrontEnd {
  warn(diagnostics: readonly Diagnostic[]): void;
  /** Absent where pictures cannot be shown. */
  display?(bundle: MimeBundle): DisplayHandle;
  /** Called between steps. It delivers what the user did meanwhile, and throws to interrupt the run. */
  betweenSteps?(): void;
}

let current: FrontEnd = {
  warn: (diagnostics) => diagnostics.forEach((diagnostic) => console.warn(formatDiagnostic(diagnostic))),
};

export function frontEnd(): FrontEnd {
  return current;
}

/** Installs a front end for the whole process, and returns the one that it replaces. */
export function setFrontEnd(next: FrontEnd): FrontEnd {
  const previous = current;
  current = next;
  return previous;
}
