import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Snapshot } from '../scripting/state/snapshot.js';
import { FileError } from '../host/files/file-error.js';
import { bytesOf, writeWhole } from '../host/files/whole-file.js';
import { restoreTables, storeTables, type StoredDescription } from './snapshot-tables.js';

const MAGIC = Buffer.from('FICKLAB\n');
const VERSION = 2;
const CHECKSUM_AT = MAGIC.length + 4;
const BODY_AT = CHECKSUM_AT + 32;

/** A snapshot, and whatever its writer wants to know when it is read again. */
export interface SnapshotFile<Notes = unknown> {
  readonly snapshot: Snapshot;
  readonly notes?: Notes;
}

interface Index<Notes> extends Omit<Snapshot, 'arrays'>, StoredDescription {
  /** The length of each in bytes. */
  readonly arrays: number[];
  readonly notes?: Notes;
}

export function writeSnapshot(path: string, { snapshot, notes }: SnapshotFile): void {
  const arrays = [...snapshot.arrays];
  const description = storeTables(snapshot, arrays);
  const index: Index<unknown> = { ...snapshot, ...description, arrays: arrays.map(({ length }) => length), notes };
  const text = Buffer.from(JSON.stringify(index));
  const body = [uint32(text.length), text, ...arrays];
  writeWhole(path, [MAGIC, uint32(VERSION), checksum(body), ...body]);
}

export function readSnapshot<Notes>(path: string): SnapshotFile<Notes> {
  const body = checkedBody(
    path,
    FileError.whileReading(path, () => readFileSync(path)),
  );
  let offset = 4;
  const take = (length: number): Buffer => body.subarray(offset, (offset += length));
  const { notes, arrays: lengths, tables, ...rest } = JSON.parse(take(body.readUInt32LE(0)).toString()) as Index<Notes>;
  const arrays = lengths.map(take);
  return { snapshot: { ...rest, ...restoreTables({ ...rest, tables }, arrays), arrays }, notes };
}

function checkedBody(path: string, bytes: Buffer): Buffer {
  const fix = 'use another copy, or delete it and run again from the start';
  if (!MAGIC.subarray(0, bytes.length).equals(bytes.subarray(0, MAGIC.length))) {
    throw new FileError(path, `this is not a ficklab snapshot or checkpoint, or its start is damaged; ${fix}`);
  }
  const body = bytes.subarray(BODY_AT);
  if (body.length === 0 || !checksum([body]).equals(bytes.subarray(CHECKSUM_AT, BODY_AT))) {
    throw new FileError(path, `this snapshot or checkpoint is damaged or cut short (its checksum is wrong); ${fix}`);
  }
  const version = bytes.readUInt32LE(MAGIC.length);
  if (version < 1 || version > VERSION) {
    const found = `this snapshot has format version ${version}, and this ficklab reads versions 1 to ${VERSION}`;
    throw new FileError(path, `${found}; update ficklab, or if the file is damaged ${fix}`);
  }
  return body;
}

function uint32(value: number): Uint8Array {
  return bytesOf(Uint32Array.of(value));
}

function checksum(parts: readonly Uint8Array[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
}
