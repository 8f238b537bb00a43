import { access, doubles, f64x2, load, store, VECTOR_BYTES, type Code } from '../../wasm/instructions.js';
import type { Statements } from '../../wasm/statements.js';
import { BATCH } from '../kernels.js';

export const DOUBLE_BYTES = 8;
export const COMPLEX_BYTES = 2 * DOUBLE_BYTES;
export const BATCH_BYTES = BATCH * DOUBLE_BYTES;

/** The offsets of the vectors of one position in a batch. */
export const VECTORS = Array.from({ length: BATCH_BYTES / VECTOR_BYTES }, (_, i) => i * VECTOR_BYTES);
/** Those that hold real parts. Each has its imaginary parts half a batch on. */
export const REAL_VECTORS = VECTORS.slice(0, VECTORS.length / 2);

export const eachVector = (line: (vector: number) => Code | Code[]): Code[] => VECTORS.flatMap(line);

/** Two complex numbers, one in each lane. */
export interface Pair {
  readonly re: Code;
  readonly im: Code;
}

export const plus = (a: Pair, b: Pair): Pair => ({ re: f64x2.add(a.re, b.re), im: f64x2.add(a.im, b.im) });
export const minus = (a: Pair, b: Pair): Pair => ({ re: f64x2.sub(a.re, b.re), im: f64x2.sub(a.im, b.im) });
export const plusITimes = (a: Pair, b: Pair): Pair => ({ re: f64x2.sub(a.re, b.im), im: f64x2.add(a.im, b.re) });
export const minusITimes = (a: Pair, b: Pair): Pair => ({ re: f64x2.add(a.re, b.im), im: f64x2.sub(a.im, b.re) });

export function scaled(a: Pair, factor: number): Pair {
  return { re: f64x2.mul(a.re, doubles(factor)), im: f64x2.mul(a.im, doubles(factor)) };
}

export function product(a: Pair, b: Pair): Pair {
  return {
    re: f64x2.sub(f64x2.mul(a.re, b.re), f64x2.mul(a.im, b.im)),
    im: f64x2.add(f64x2.mul(a.re, b.im), f64x2.mul(a.im, b.re)),
  };
}

export function loadPair(position: Code, vector: number): Pair {
  return { re: load(position, vector), im: load(position, vector + BATCH_BYTES / 2) };
}

export function storePair(position: Code, vector: number, { re, im }: Pair): Code[] {
  return [store(position, vector, re), store(position, vector + BATCH_BYTES / 2, im)];
}

/** One number of a table, in both lanes. */
export function loadFactor(table: Code, index = 0): Pair {
  const part = (offset: number): Code => access('v128.load64_splat', table, index * COMPLEX_BYTES + offset);
  return { re: part(0), im: part(DOUBLE_BYTES) };
}

/** Puts a value into locals, so that it is worked out once. */
export type Keep = (value: Pair) => Pair;

export function keeper(statements: Statements): Keep {
  return ({ re, im }) => ({ re: statements.value(re), im: statements.value(im) });
}
