import type { Diagnostic, ModelPath, Place } from './diagnostics.js';
import { LIMITS } from './limits.js';
import { formatCount } from './words.js';

/** A formula in a model, with the names that it may use. */
export interface Formula {
  readonly text: string;
  readonly variables: readonly string[];
  readonly path: ModelPath;
}

/** Collects diagnostics. A flood of them, as from a file of the wrong kind, is counted instead of listed. */
export class Findings {
  /** Those that are yet to be checked, which has to wait for the parser. */
  readonly formulas: Formula[] = [];
  private readonly listed: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0 };
  private readonly firstUnlisted = new Map<Diagnostic['severity'], Diagnostic>();

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  /** True once so many errors are known that looking for more helps nobody. */
  get isFull(): boolean {
    return this.counts.error > LIMITS.diagnostics;
  }

  get all(): Diagnostic[] {
    const summaries = [...this.firstUnlisted].map(([severity, first]) => ({
      ...first,
      message: `only the first ${formatCount(LIMITS.diagnostics)} ${severity}s are listed; mend them to see the rest`,
    }));
    return [...this.listed, ...summaries];
  }

  add(diagnostic: Diagnostic): void {
    const { severity } = diagnostic;
    // Settings that share a tag each read it, and so each come upon its faults.
    if (this.listed.some((earlier) => isRepeat(diagnostic, earlier))) return;
    if (++this.counts[severity] <= LIMITS.diagnostics) this.listed.push(diagnostic);
    else if (!this.firstUnlisted.has(severity)) this.firstUnlisted.set(severity, diagnostic);
  }

  error(where: Place | ModelPath, message: string): void {
    this.add({ severity: 'error', message, ...position(where) });
  }

  warn(where: Place | ModelPath, message: string): void {
    this.add({ severity: 'warning', message, ...position(where) });
  }
}

/** Reports on one part of a model. Paths start at that part. */
export class Report {
  constructor(
    private readonly findings: Findings,
    private readonly path: ModelPath,
  ) {}

  get isFull(): boolean {
    return this.findings.isFull;
  }

  within(...keys: ModelPath): Report {
    return new Report(this.findings, [...this.path, ...keys]);
  }

  error(keys: ModelPath, message: string): void {
    this.findings.error([...this.path, ...keys], message);
  }

  warn(keys: ModelPath, message: string): void {
    this.findings.warn([...this.path, ...keys], message);
  }

  /** Warns that a setting has no effect, in words that follow those. */
  unused(key: string, reason: string): void {
    this.warn([key], `\`${key}\` has no effect ${reason}`);
  }

  /** Has a formula checked. */
  formula(keys: ModelPath, text: string, variables: readonly string[]): void {
    this.findings.formulas.push({ text, variables, path: [...this.path, ...keys] });
  }
}

function isRepeat({ file, line, column, message }: Diagnostic, of: Diagnostic): boolean {
  return file !== undefined && file === of.file && line === of.line && column === of.column && message === of.message;
}

function position(where: Place | ModelPath): Place | { path: ModelPath } {
  return 'file' in where ? { file: where.file, line: where.line, column: where.column } : { path: [...where] };
}
