import { host } from '#host';
import type { OutputFile, OutputFolder } from '../scripting/output-folder.js';
import { dirname, isWithin, relative, resolve } from '../host/files/paths.js';
import { FileError } from '../host/files/file-error.js';

/** The files that scripts write. It knows their lengths, so that a resumed run does not write a line twice. */
export class ScriptFiles implements OutputFolder {
  readonly path: string;
  private readonly opened = new Set<string>();

  constructor(path = '.') {
    this.path = resolve(path);
  }

  open(name: string, mode: 'w' | 'a'): OutputFile {
    const path = resolve(this.path, name);
    const within = relative(this.path, path);
    if (!isWithin(this.path, path)) {
      throw new FileError(path, `this is outside the output folder ${this.path}; give a name within it`);
    }
    FileError.whileWriting(path, () => {
      host.files.makeFolder(dirname(path));
      host.files.write(path, '', mode);
    });
    this.opened.add(within);
    return new ScriptFile(within, path);
  }

  nameOf(file: unknown): string | undefined {
    return file instanceof ScriptFile ? file.name : undefined;
  }

  /** The present length of each file in bytes. */
  lengths(): [name: string, length: number][] {
    return [...this.opened].map((name) => [name, this.lengthOf(name)]);
  }

  /** Takes back whatever was added after `lengths` was called. */
  cutBack(lengths: readonly [name: string, length: number][]): void {
    for (const [name, length] of lengths) {
      const { path } = this.open(name, 'a');
      if (this.lengthOf(name) > length) FileError.whileWriting(path, () => host.files.truncate(path, length));
    }
  }

  private lengthOf(name: string): number {
    const path = resolve(this.path, name);
    return host.files.exists(path) ? host.files.stat(path).size : 0;
  }
}

class ScriptFile implements OutputFile {
  private closed = false;

  constructor(
    readonly name: string,
    readonly path: string,
  ) {}

  write(text: string): void {
    if (this.closed) throw new FileError(this.path, "this file is closed; open it again with the mode 'a'");
    FileError.whileWriting(this.path, () => host.files.write(this.path, text, 'a'));
  }

  close(): void {
    this.closed = true;
  }
}
