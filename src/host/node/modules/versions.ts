import { statSync } from 'node:fs';

interface Loaded {
  readonly version: number;
  readonly stamp: string;
  readonly importers: Set<string>;
}

/**
 * Numbers the states of the user's files. Node loads a URL only once, so a file needs a new number in its URL when it
 * has been edited, or when anything that it imports has.
 */
export class Versions {
  private readonly files = new Map<string, Loaded>();
  private latest = 0;

  of(path: string, importer: string): number {
    for (const [known, { stamp }] of this.files) if (stampOf(known) !== stamp) this.forget(known);
    const file = this.files.get(path) ?? { version: ++this.latest, stamp: stampOf(path), importers: new Set() };
    this.files.set(path, file);
    file.importers.add(importer);
    return file.version;
  }

  /** Has a file loaded afresh next time, along with all that import it. */
  forget(path: string): void {
    const importers = this.files.get(path)?.importers ?? [];
    this.files.delete(path);
    for (const importer of importers) this.forget(importer);
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}
