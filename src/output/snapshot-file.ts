import { host } from '#host';
import type { Snapshot } from '../scripting/state/snapshot.js';
import { FileError } from '../host/files/file-error.js';
import { bytesOf, readWhole, writeWhole } from '../host/files/whole-file.js';
import { restoreTables, storeTables, type StoredDescription } from './snapshot-tables.js';

const MAGIC = new TextEncoder().encode('FICKLAB\n');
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
  const text = new TextEncoder().encode(JSON.stringify(index));
  const body = [uint32(text.length), text, ...arrays];
  writeWhole(path, [MAGIC, uint32(VERSION), host.sha256(body), ...body]);
}

export function readSnapshot<Notes>(path: string): SnapshotFile<Notes> {
  const body = checkedBody(path, readWhole(path));
  let offset = 4;
  const take = (length: number): Uint8Array => body.subarray(offset, (offset += length));
  const text = new TextDecoder().decode(take(uint32At(body, 0)));
  const { notes, arrays: lengths, tables, ...rest } = JSON.parse(text) as Index<Notes>;
  const arrays = lengths.map(take);
  return { snapshot: { ...rest, ...restoreTables({ ...rest, tables }, arrays), arrays }, notes };
}

function checkedBody(path: string, bytes: Uint8Array): Uint8Array {
  const fix = 'use another copy, or delete it and run again from the start';
  if (bytes.subarray(0, MAGIC.length).some((byte, i) => byte !== MAGIC[i])) {
    throw new FileError(path, `this is not a ficklab snapshot or checkpoint, or its start is damaged; ${fix}`);
  }
  const body = bytes.subarray(BODY_AT);
  if (body.length === 0 || host.sha256([body]).some((byte, i) => byte !== bytes[CHECKSUM_AT + i])) {
    throw new FileError(path, `this snapshot or checkpoint is damaged or cut short (its checksum is wrong); ${fix}`);
  }
  const version = uint32At(bytes, MAGIC.length);
  if (version < 1 || version > VERSION) {
    const found = `this snapshot has format version ${version}, and this ficklab reads versions 1 to ${VERSION}`;
    throw new FileError(path, `${found}; update ficklab, or if the file is damaged ${fix}`);
  }
  return body;
}

function uint32(value: number): Uint8Array {
  return bytesOf(Uint32Array.of(value));
}

function uint32At({ buffer, byteOffset }: Uint8Array, offset: number): number {
  return new DataView(buffer, byteOffset).getUint32(offset, true);
}
