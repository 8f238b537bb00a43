import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PackedProject, PackedScript } from '../job.js';
import { loadSweepScript, type SweepScript } from './script.js';

type NamedBytes = [name: string, bytes: Buffer];

/** The passing folder in which a process runs its points: a copy of the script's files, and room for what it writes. */
export class Workspace {
  readonly output: string;
  private readonly copy: string;
  private readonly projectCopy: string;
  private loads = 0;

  constructor(
    private readonly folder: string,
    private readonly script?: PackedScript,
  ) {
    this.output = join(folder, 'output');
    this.copy = join(folder, 'copy');
    this.projectCopy = join(folder, 'project');
    if (script) this.unpack(script);
  }

  /** Loads the script anew, so that nothing in its variables passes from one point to the next. */
  async freshScript(): Promise<SweepScript | undefined> {
    if (!this.script) return undefined;
    this.loads++;
    for (const [path] of this.script.files) utimesSync(join(this.copy, path), this.loads, this.loads);
    return loadSweepScript(relative('.', join(this.copy, this.script.entry)));
  }

  /** Gives the path of a new copy, since scripts write beside themselves. */
  freshProject({ file, files }: PackedProject): string {
    rmSync(this.projectCopy, { recursive: true, force: true });
    writeAll(files, this.projectCopy);
    return join(this.projectCopy, file);
  }

  /** The files that the last point wrote, with those in its project's folder under `project/`. They are removed. */
  takeOutput(project?: PackedProject): NamedBytes[] {
    const originals = new Map(project?.files);
    const beside = takeAll(this.projectCopy)
      .filter(([name, bytes]) => originals.get(name) !== bytes.toString('base64'))
      .map(([name, bytes]): NamedBytes => [`project/${name}`, bytes]);
    return [...takeAll(this.output), ...beside];
  }

  /** A message that reads the same wherever its point ran. */
  withoutOwnPaths(message: string): string {
    const folders = this.script ? [join(this.copy, this.script.workingFolder), this.copy, this.folder] : [];
    folders.unshift(this.projectCopy, relative('.', this.projectCopy));
    const starts = folders.flatMap((folder) => [`${pathToFileURL(folder).href}/`, folder + sep]);
    return starts.reduce((text, start) => text.replaceAll(start, ''), message);
  }

  private unpack({ files, workingFolder }: PackedScript): void {
    writeAll(files, this.copy);
    const packages = packagesAround(process.cwd());
    if (packages) symlinkSync(packages, join(this.folder, 'node_modules'), 'junction');
    mkdirSync(join(this.copy, workingFolder), { recursive: true });
    process.chdir(join(this.copy, workingFolder));
  }
}

function writeAll(files: PackedScript['files'], folder: string): void {
  for (const [path, base64] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), base64, 'base64');
  }
}

function takeAll(folder: string): NamedBytes[] {
  if (!existsSync(folder)) return [];
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name): NamedBytes => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]);
  rmSync(folder, { recursive: true });
  return files;
}

/** Installed packages do not travel. A script gets those of the place where it runs. */
function packagesAround(folder: string): string | undefined {
  if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules');
  return dirname(folder) === folder ? undefined : packagesAround(dirname(folder));
}
