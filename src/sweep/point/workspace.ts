import { host } from '#host';
import { filesBelow } from '../../host/files/find-file.js';
import { dirname, join, relative, sep } from '../../host/files/paths.js';
import type { PackedProject, PackedScript } from '../job.js';
import { loadSweepScript, type SweepScript } from './script.js';

type NamedBytes = [name: string, bytes: Uint8Array];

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
    for (const [path] of this.script.files) host.files.touch(join(this.copy, path), this.loads);
    return loadSweepScript(relative('.', join(this.copy, this.script.entry)));
  }

  /** Gives the path of a new copy, since scripts write beside themselves. */
  freshProject({ file, files }: PackedProject): string {
    host.files.remove(this.projectCopy);
    writeAll(files, this.projectCopy);
    return join(this.projectCopy, file);
  }

  /** The files that the last point wrote, with those in its project's folder under `project/`. They are removed. */
  takeOutput(project?: PackedProject): NamedBytes[] {
    const originals = new Map(project?.files);
    const beside = takeAll(this.projectCopy)
      .filter(([name, bytes]) => originals.get(name) !== host.base64(bytes))
      .map(([name, bytes]): NamedBytes => [`project/${name}`, bytes]);
    return [...takeAll(this.output), ...beside];
  }

  /** A message that reads the same wherever its point ran. */
  withoutOwnPaths(message: string): string {
    const folders = this.script ? [join(this.copy, this.script.workingFolder), this.copy, this.folder] : [];
    folders.unshift(this.projectCopy, relative('.', this.projectCopy));
    const starts = folders.flatMap((folder) => [`${host.paths.toUrl(folder)}/`, folder + sep]);
    return starts.reduce((text, start) => text.replaceAll(start, ''), message);
  }

  private unpack({ files, workingFolder }: PackedScript): void {
    writeAll(files, this.copy);
    host.files.makeFolder(join(this.copy, workingFolder));
    host.files.enter(join(this.copy, workingFolder));
  }
}

function writeAll(files: PackedScript['files'], folder: string): void {
  for (const [path, base64] of files) {
    host.files.makeFolder(dirname(join(folder, path)));
    host.files.write(join(folder, path), host.fromBase64(base64), 'w');
  }
}

function takeAll(folder: string): NamedBytes[] {
  const files = filesBelow(folder).map((name): NamedBytes => [name, host.files.read(join(folder, name))]);
  host.files.remove(folder);
  return files;
}
