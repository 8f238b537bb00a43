import { host } from '#host';
import type { Chunks } from '../host.js';
import { FileError } from './file-error.js';

export type { Chunks };

/** Writes a file whole or not at all: whatever happens, the path holds either its old contents or the new. */
export function writeWhole(path: string, chunks: Chunks): void {
  FileError.whileWriting(path, () => host.files.replace(path, chunks));
}

/** The same, for contents that take time to make. */
export async function writeGradually(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  await host.files.replaceGradually(path, chunks).catch((error: unknown) =>
    FileError.whileWriting(path, () => {
      throw error;
    }),
  );
}

export function readWhole(path: string): Uint8Array {
  return FileError.whileReading(path, () => host.files.read(path));
}

/** A file or a folder with all that is in it, if there is one. */
export function removeWhole(path: string): void {
  FileError.whileWriting(path, () => host.files.remove(path));
}

const LINES_IN_A_CHUNK = 4096;

/** Ends each line, and gathers them into pieces that are worth a write. */
export function* lineChunks(lines: Iterable<string>): Chunks {
  let batch: string[] = [];
  for (const line of lines) {
    if (batch.push(`${line}\n`) < LINES_IN_A_CHUNK) continue;
    yield batch.join('');
    batch = [];
  }
  yield batch.join('');
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function joinBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}
