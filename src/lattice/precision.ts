export const PRECISIONS = ['single', 'double'] as const;

/** Whether a number takes 32 bits and holds about 7 digits, or 64 bits and about 16. */
export type Precision = (typeof PRECISIONS)[number];

/** Numbers in either precision. */
export type FloatArray = Float32Array | Float64Array;

export interface FloatArrayType {
  new (lengthOrValues: number | ArrayLike<number>): FloatArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): FloatArray;
  readonly BYTES_PER_ELEMENT: number;
}

export const FLOAT_ARRAYS: Readonly<Record<Precision, FloatArrayType>> = {
  single: Float32Array,
  double: Float64Array,
};

export function precisionOf(values: FloatArray): Precision {
  return values instanceof Float64Array ? 'double' : 'single';
}

/**
 * About 2e-34: far enough above the denormals of single precision, which end at 1e-38, that few values fall so far
 * between two flushes. Both precisions have the same range.
 */
export const NEGLIGIBLE = 2 ** -112;

/** Zeros in the precision of other values. */
export function zerosLike(values: FloatArray, length = values.length): FloatArray {
  return new FLOAT_ARRAYS[precisionOf(values)](length);
}
