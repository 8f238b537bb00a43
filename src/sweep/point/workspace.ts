import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PackedScript } from '../job.js';
import { loadSweepScript, type SweepScript } from './script.js';

/** The passing folder in which a process runs its points: a copy of the script's files, and room for what it writes. */
export class Workspace {
  readonly output: string;
  private readonly copy: string;
  private loads = 0;

  constructor(
    private readonly folder: string,
    private readonly script?: PackedScript,
  ) {
    this.output = join(folder, 'output');
    this.copy = join(folder, 'copy');
    if (script) this.unpack(script);
  }

  /** Loads the script anew, so that nothing in its variables passes from one point to the next. */
  async freshScript(): Promise<SweepScript | undefined> {
    if (!this.script) return undefined;
    this.loads++;
    for (const [path] of this.script.files) utimesSync(join(this.copy, path), this.loads, this.loads);
    return loadSweepScript(relative('.', join(this.copy, this.script.entry)));
  }

  /** The files that the last point wrote. They are removed. */
  takeOutput(): [name: string, bytes: Uint8Array][] {
    if (!existsSync(this.output)) return [];
    const files = readdirSync(this.output, { recursive: true, encoding: 'utf8' })
      .filter((name) => statSync(join(this.output, name)).isFile())
      .map((name): [string, Uint8Array] => [name.replaceAll(sep, '/'), readFileSync(join(this.output, name))]);
    rmSync(this.output, { recursive: true });
    return files;
  }

  /** A message that reads the same wherever its point ran. */
  withoutOwnPaths(message: string): string {
    const folders = this.script ? [join(this.copy, this.script.workingFolder), this.copy, this.folder] : [];
    const starts = folders.flatMap((folder) => [`${pathToFileURL(folder).href}/`, folder + sep]);
    return starts.reduce((text, start) => text.replaceAll(start, ''), message);
  }

  private unpack({ files, workingFolder }: PackedScript): void {
    for (const [path, base64] of files) {
      mkdirSync(dirname(join(this.copy, path)), { recursive: true });
      writeFileSync(join(this.copy, path), base64, 'base64');
    }
    const packages = packagesAround(process.cwd());
    if (packages) symlinkSync(packages, join(this.folder, 'node_modules'), 'junction');
    mkdirSync(join(this.copy, workingFolder), { recursive: true });
    process.chdir(join(this.copy, workingFolder));
  }
}

/** Installed packages do not travel. A script gets those of the place where it runs. */
function packagesAround(folder: string): string | undefined {
  if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules');
  return dirname(folder) === folder ? undefined : packagesAround(dirname(folder));
}
