import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError } from './file-error.js';

/** The contents of a file in pieces, so that a large one never has to be held whole. */
export type Chunks = Iterable<string | Uint8Array>;

/** The ending of a file that is still being written. Only a killed process leaves one behind. */
export const PARTIAL = '.ficklab-partial';

/** Writes a file whole or not at all: whatever happens, the path holds either its old contents or the new. */
export function writeWhole(path: string, chunks: Chunks): void {
  const partial = join(dirname(path), `.${basename(path)}.${process.pid}${PARTIAL}`);
  FileError.whileWriting(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(partial, 'w');
    try {
      try {
        for (const chunk of chunks) writeFileSync(file, chunk);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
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
