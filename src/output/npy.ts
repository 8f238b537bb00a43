import { bytesOf, type Chunks } from '../host/files/whole-file.js';

export type OutputArray = Float32Array | Int32Array | Uint8Array;

const MAGIC = '\x93NUMPY\x01\x00';
const ALIGNMENT = 64;

/** An array in NumPy's format, version 1.0. The last axis of `shape` runs fastest. */
export function npy(values: OutputArray, shape: readonly number[]): Chunks {
  const type = values instanceof Float32Array ? '<f4' : values instanceof Int32Array ? '<i4' : '|u1';
  const description = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = MAGIC.length + 2;
  const length = Math.ceil((start + description.length + 1) / ALIGNMENT) * ALIGNMENT;
  const header = Buffer.from(`${`${MAGIC}..${description}`.padEnd(length - 1)}\n`, 'latin1');
  header.writeUInt16LE(length - start, MAGIC.length);
  return [header, bytesOf(values)];
}

/** The bytes of the values in a file that `npy` made. */
export function npyData(file: Uint8Array): ArrayBuffer {
  const headerLength = file[MAGIC.length] + 256 * file[MAGIC.length + 1];
  return Uint8Array.from(file.subarray(MAGIC.length + 2 + headerLength)).buffer;
}
