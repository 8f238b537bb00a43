export const PRECISIONS = ['single', 'double'] as const;

/** Whether a number takes 32 bits and holds about 7 digits, or 64 bits and about 16. */
export type Precision = (typeof PRECISIONS)[number];

/** Numbers in either precision. */
export type FloatArray = Float32Array | Float64Array;

export const FLOAT_ARRAYS: Readonly<Record<Precision, Float32ArrayConstructor | Float64ArrayConstructor>> = {
  single: Float32Array,
  double: Float64Array,
};

export function precisionOf(values: FloatArray): Precision {
  return values instanceof Float64Array ? 'double' : 'single';
}
