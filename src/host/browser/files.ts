import type { Chunks, Files } from '../host.js';
import { copiesOf } from './bytes.js';
import { downloadNow } from './download.js';
import { enter, paths } from './paths.js';

/** What is in here stays in the worker, and never shows in the file browser. */
export const PRIVATE_FOLDER = '/.ficklab';

interface File {
  readonly size: number;
  readonly mtimeMs: number;
  /** Its contents, or the address from which they come at their first use. */
  pieces: Uint8Array[] | string;
}

const FOLDER = 'folder';

/** A tree of files in a worker's memory. Whoever keeps them for longer listens at `onChange`. */
class MemoryFiles implements Files {
  onChange: (path: string) => void = () => {};
  private readonly entries = new Map<string, File | typeof FOLDER>([['/', FOLDER]]);
  /** Stands for the time, so that no two states of a file have the same. */
  private changes = 0;

  exists(path: string): boolean {
    return this.entries.has(paths.resolve(path));
  }

  stat(path: string): ReturnType<Files['stat']> {
    const entry = this.entry(path);
    const { size, mtimeMs } = entry === FOLDER ? { size: 0, mtimeMs: 0 } : entry;
    return { size, mtimeMs, isFile: () => entry !== FOLDER, isDirectory: () => entry === FOLDER };
  }

  list(folder: string): string[] {
    if (this.entry(folder) !== FOLDER) throw refusal('ENOTDIR', folder);
    const whole = paths.resolve(folder);
    return this.below(whole)
      .filter((path) => paths.dirname(path) === whole && path !== PRIVATE_FOLDER)
      .map((path) => paths.basename(path))
      .sort();
  }

  read(path: string): Uint8Array {
    const pieces = piecesOf(this.file(path));
    const bytes = new Uint8Array(lengthOf(pieces));
    pieces.reduce((offset, piece) => (bytes.set(piece, offset), offset + piece.length), 0);
    return bytes;
  }

  makeFolder(path: string): void {
    const whole = paths.resolve(path);
    if (this.entries.get(whole) === FOLDER) return;
    if (this.entries.has(whole)) throw refusal('EEXIST', path);
    this.makeFolder(paths.dirname(whole));
    this.set(whole, FOLDER);
  }

  replace(path: string, chunks: Chunks): void {
    this.makeFolder(paths.dirname(path));
    this.store(path, copiesOf(chunks));
  }

  async replaceGradually(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const pieces = [];
    for await (const chunk of chunks) pieces.push(chunk.slice());
    this.replace(path, pieces);
  }

  write(path: string, contents: string | Uint8Array, mode: 'w' | 'a'): void {
    const earlier = mode === 'a' && this.exists(path) ? this.file(path) : undefined;
    const [added] = copiesOf([contents]);
    const pieces = earlier ? piecesOf(earlier) : [];
    pieces.push(added);
    this.store(path, pieces, (earlier?.size ?? 0) + added.length);
  }

  truncate(path: string, length: number): void {
    this.store(path, [this.read(path).subarray(0, length)]);
  }

  remove(path: string): void {
    const whole = paths.resolve(path);
    if (!this.entries.has(whole)) return;
    for (const each of [...this.below(whole), whole]) this.set(each, undefined);
  }

  touch(path: string): void {
    this.store(path, piecesOf(this.file(path)));
  }

  passingFolder(): string {
    const folder = `${PRIVATE_FOLDER}/passing/${++this.changes}`;
    this.makeFolder(folder);
    return folder;
  }

  enter(folder: string): void {
    enter(folder);
  }

  /** Adds a file that is kept elsewhere. */
  link(path: string, url: string, size: number): void {
    this.makeFolder(paths.dirname(path));
    this.set(path, { size, mtimeMs: ++this.changes, pieces: url });
  }

  private store(path: string, pieces: Uint8Array[], size = lengthOf(pieces)): void {
    const whole = paths.resolve(path);
    if (this.entry(paths.dirname(whole)) !== FOLDER) throw refusal('ENOTDIR', path);
    if (this.entries.get(whole) === FOLDER) throw refusal('EISDIR', path);
    this.set(whole, { size, mtimeMs: ++this.changes, pieces });
  }

  private set(path: string, entry: File | typeof FOLDER | undefined): void {
    release(this.entries.get(path));
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
    if (!`${path}/`.startsWith(`${PRIVATE_FOLDER}/`)) this.onChange(path);
  }

  private below(folder: string): string[] {
    const start = folder === '/' ? folder : `${folder}/`;
    return [...this.entries.keys()].filter((path) => path !== folder && path.startsWith(start));
  }

  private entry(path: string): File | typeof FOLDER {
    const entry = this.entries.get(paths.resolve(path));
    if (!entry) throw refusal('ENOENT', path);
    return entry;
  }

  private file(path: string): File {
    const entry = this.entry(path);
    if (entry === FOLDER) throw refusal('EISDIR', path);
    return entry;
  }
}

export const files = new MemoryFiles();

function piecesOf(file: File): Uint8Array[] {
  if (typeof file.pieces !== 'string') return file.pieces;
  const bytes = downloadNow(file.pieces);
  release(file);
  return (file.pieces = [bytes]);
}

/** A blob is kept for as long as it has an address, and the page makes one at each saving of a notebook. */
function release(entry: File | typeof FOLDER | undefined): void {
  if (typeof entry === 'object' && typeof entry.pieces === 'string') URL.revokeObjectURL(entry.pieces);
}

function lengthOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

function refusal(code: string, path: string): Error {
  return Object.assign(new Error(`${code}: ${path}`), { code, syscall: 'open' });
}
