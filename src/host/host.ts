import type { CompileOptions } from '../compiler/compile.js';
import type { Device } from '../numerics/explicit/gpu/device.js';
import type { Threads } from '../numerics/explicit/wasm/task.js';

/** Rows from the top, with a byte each for red, green, blue and opacity. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** What pictures need. A font is named as a file of a package. */
export interface Graphics {
  font(file: string): Uint8Array;
  /** The width of a character, in ems. Nothing, if the font lacks it. */
  advance(font: string, codePoint: number): number | undefined;
  /** Paints a drawing over white, with its text in the given fonts. */
  rasterise(svg: string, fonts: readonly string[]): Bitmap;
  /** The bytes of a movie, with `rate` frames in a second. Where none can be made, it throws and says why. */
  mp4(frames: AsyncIterableIterator<Bitmap>, rate: number): AsyncIterable<Uint8Array>;
}

/** The contents of a file in pieces, so that a large one never has to be held whole. */
export type Chunks = Iterable<string | Uint8Array>;

/** The exports of a module, by name. */
export type Exports = Readonly<Record<string, unknown>>;

export interface SystemError extends Error {
  readonly syscall?: string;
  /** POSIX's, such as `ENOENT`. */
  readonly code?: string;
}

/** What the system refuses throws a SystemError. */
export interface Files {
  exists(path: string): boolean;
  stat(path: string): { isFile(): boolean; isDirectory(): boolean; readonly size: number; readonly mtimeMs: number };
  list(folder: string): string[];
  read(path: string): Uint8Array;
  /** With any that are missing above it. */
  makeFolder(path: string): void;
  /** Makes the file's folder. Whatever happens, the path holds either its old contents or all of the new. */
  replace(path: string, chunks: Chunks): void;
  /** The same, for contents that take time to make. */
  replaceGradually(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void>;
  /** Writes in place: over the old contents, or after them. */
  write(path: string, contents: string | Uint8Array, mode: 'w' | 'a'): void;
  truncate(path: string, length: number): void;
  /** A file, or a folder with all that is in it, if there is one. */
  remove(path: string): void;
  /** Sets when a file was last changed. */
  touch(path: string, seconds: number): void;
  /** A new folder, which goes when the process ends. */
  passingFolder(): string;
  /** Makes a folder the one from which relative paths start. */
  enter(folder: string): void;
}

/** As in Node's `path`. */
export interface Paths {
  readonly sep: string;
  readonly basename: (path: string) => string;
  readonly dirname: (path: string) => string;
  readonly isAbsolute: (path: string) => boolean;
  readonly join: (...parts: string[]) => string;
  readonly parse: (path: string) => { root: string };
  readonly relative: (from: string, to: string) => string;
  readonly resolve: (...parts: string[]) => string;
  /** The path that a `file:` URL stands for. */
  readonly fromUrl: (url: string) => string;
  readonly toUrl: (path: string) => string;
}

/** How the user's code is loaded and run. */
export interface Modules {
  /** Imports a package or a file as a script in `folder` would, with `'ficklab'` as this very library. */
  importFrom(folder: string, specifier: string): Promise<Exports>;
  /** Loads one of ficklab's own modules that only Node can run, where there is no time to await it. */
  loadNow?(module: URL): Exports;
  /** Has the user's files pass through `transformers`, which `module` exports too. Call it before any import. */
  instrument(module: URL, transformers: CompileOptions['transformers']): void;
  /** Is told of compiled code that runs under a name, where the runtime does not read source maps by itself. */
  noteCompiled?(name: string, code: string): void;
  /** The lines of an error's stack as V8 writes them, with places in the sources. */
  stackOf(error: Error): string[];
  /** Runs a classic script, whose top-level `let` and `const` all later ones see, and gives its last value. */
  runScript(code: string): unknown;
}

/**
 * All that a runtime lends. Each has a folder here whose `host.ts` exports one as `host`, and `imports` in package.json
 * says which of them `'#host'` is.
 */
export interface Host {
  /** Of ficklab. */
  readonly version: string;
  /** The folder of ficklab's package. */
  readonly packageRoot: string;
  /** Whether another thread can write to this one's memory. */
  readonly sharesMemory: boolean;
  /** The most that one simulation may take, where that is less than WebAssembly can address, and whose limit it is. */
  readonly memory?: { readonly bytes: number; readonly owner: string };
  /** Where other programs are out of reach, this says that `what` cannot run here, and where it can. */
  whyNoProgram?(what: string): string;
  /** How many things can run at once. */
  cores(): number;
  readonly files: Files;
  readonly paths: Paths;
  readonly modules: Modules;
  readonly graphics: Graphics;
  /** Threads for one simulation, or nothing if it has to work alone. */
  threads(most: number): Threads | undefined;
  /** Finding none, it throws a NoGpuError. */
  openGpu(): Promise<Device>;
  /** Is told of each new simulation's memory, so that it can free that of dropped ones in time. */
  noteMemory(bytes: number): void;
  /** The text of plotly.js. */
  plotlySource(): string;
  /** Compresses to the zlib format, at a level from 0, which only stores, to 9. By default 4. */
  deflate(bytes: Uint8Array, level?: number): Uint8Array;
  crc32(bytes: Uint8Array): number;
  sha256(parts: Chunks): Uint8Array;
  base64(bytes: Uint8Array): string;
  fromBase64(text: string): Uint8Array;
  /** A value as a console shows it. */
  inspect(value: unknown): string;
}

export class NoGpuError extends Error {
  override readonly name = 'NoGpuError';

  /** `reason` says what is missing, and how to get it. */
  constructor(
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`there is no GPU for the gpu back end (wasm needs none): ${reason}`, options);
  }
}
