import type { Diagnostic } from '../model/diagnostics.js';

/** The warnings of one simulation. Each is shown once, even if steering brings it back with other numbers. */
export class Warnings {
  /** Whether they are only kept. */
  silent = false;
  private readonly seen = new Map<string, Diagnostic>();

  constructor(private readonly report: (warnings: readonly Diagnostic[]) => void) {}

  get all(): Diagnostic[] {
    return [...this.seen.values()];
  }

  /** Keeps them without showing them, and gives those that are new. */
  keep(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const fresh = diagnostics.filter((diagnostic) => !this.seen.has(gist(diagnostic)));
    for (const diagnostic of fresh) {
      const key = gist(diagnostic);
      this.seen.set(this.seen.has(key) ? `${key} ${diagnostic.message}` : key, diagnostic);
    }
    return fresh;
  }

  show(diagnostics: readonly Diagnostic[]): void {
    const fresh = this.keep(diagnostics);
    if (fresh.length > 0 && !this.silent) this.report(fresh);
  }
}

function gist({ message, path, file, line }: Diagnostic): string {
  return JSON.stringify([path, file, line, message.replace(/-?\b\d[\d.]*(e[-+]?\d+)?\b/g, '#')]);
}
