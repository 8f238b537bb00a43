/** The names of the precisions. */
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

/** The share of a change that rounding may add to it or take from it. */
export const ROUNDING_TOLERANCE = 0.02;

/** What is known of a field's rounding. It is saved with the values, so that a restored run makes the same choices. */
export interface RoundingRecord {
  /** What single precision loses, in words, once it has lost something. */
  loss?: string;
  /** Whether a script or steering has had a hand in the field since its last review. */
  edited: boolean;
  /** The steps that were done at its last full review, and its largest magnitude then. */
  step: number;
  size: number;
  /** The widest span of values that it is known to have had. */
  contrast: number;
  /** The largest change over a stage of a double field that may be summed in single precision. */
  greatestIncrement: number;
  /** The runs until that is tried again, and for how many it was last put off. */
  wait: number;
  lastWait: number;
  /** The share of its size that its reaction term may be off by in an update, and whether single precision does for that. */
  termError: number;
  reactsInSingle: boolean;
}
