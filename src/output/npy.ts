import { bytesOf, type Chunks } from '../host/files/whole-file.js';
import type { FloatArray } from '../lattice/precision.js';

export type OutputArray = FloatArray | Int32Array | Uint8Array;

const MAGIC = '\x93NUMPY\x01\x00';
const ALIGNMENT = 64;

/** An array in NumPy's format, version 1.0. The last axis of `shape` runs fastest. */
export function npy(values: OutputArray, shape: readonly number[]): Chunks {
  const type =
    values instanceof Uint8Array ? '|u1' : values instanceof Int32Array ? '<i4' : `<f${values.BYTES_PER_ELEMENT}`;
  const description = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = MAGIC.length + 2;
  const length = Math.ceil((start + description.length + 1) / ALIGNMENT) * ALIGNMENT;
  const text = `${`${MAGIC}..${description}`.padEnd(length - 1)}\n`;
  const header = Uint8Array.from(text, (character) => character.charCodeAt(0));
  new DataView(header.buffer).setUint16(MAGIC.length, length - start, true);
  return [header, bytesOf(values)];
}

/** The values in a file that `npy` made of a field. */
export function npyFloats(file: Uint8Array): FloatArray {
  const headerLength = file[MAGIC.length] + 256 * file[MAGIC.length + 1];
  const start = MAGIC.length + 2 + headerLength;
  const { buffer } = Uint8Array.from(file.subarray(start));
  return String.fromCharCode(...file.subarray(0, start)).includes('<f8')
    ? new Float64Array(buffer)
    : new Float32Array(buffer);
}
