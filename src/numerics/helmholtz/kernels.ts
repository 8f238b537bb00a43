import type { SparseMatrix } from './sparse.js';

/**
 * Lines are worked on in batches that fill one cache line at each position. In a transform, the first half of a
 * batch are the real parts of four complex lines and the second half their imaginary parts.
 */
export const BATCH = 8;

/** The radices that have straight-line code. The others are odd, are worked in loops, and cannot filter. */
export const UNROLLED_RADICES = [2, 3, 4, 5, 7, 8] as const;
export type UnrolledRadix = (typeof UNROLLED_RADICES)[number];

export function isUnrolled(radix: number): radix is UnrolledRadix {
  return UNROLLED_RADICES.some((unrolled) => unrolled === radix);
}

/** Added in a recurrence, so that its dying tail never reaches the slow denormal numbers. */
export const TAIL_FLOOR = 1e-200;

/** What a pass does to each group of `radix` positions. */
export const BUTTERFLIES = {
  /** Decimation in frequency. */
  split: ['transform', 'twiddle'],
  /** Decimation in time. */
  merge: ['twiddle', 'transform'],
  /** The last split of a dimension, where every twiddle factor is 1. */
  plain: ['transform'],
  /** The middle of a convolution: the last split, a product with a spectrum, and the first merge. */
  filter: ['transform', 'weigh', 'transform'],
} as const;
export type Butterfly = keyof typeof BUTTERFLIES;

/** One pass of a fast Fourier transform, in place. */
export interface Pass {
  readonly butterfly: Butterfly;
  readonly radix: number;
  /** The distance between the positions of a group. */
  readonly span: number;
  /** The first position of each block of `span` groups. */
  readonly blocks: Int32Array;
  /** Complex numbers, `radix` for each group. Twiddle factors start again in each block; a spectrum does not. */
  readonly factors: Float64Array;
}

/** Adds one run of positions to another. */
export interface Addition {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** Sets the positions from `to` on to the product of a matrix and the batch. */
export interface Product {
  readonly matrix: SparseMatrix;
  readonly to: number;
}

export type Step = Pass | Addition | Product;

/** `enter` takes lines into the batch, the steps work on it, and `leave` takes it back. */
export interface Transform {
  readonly enter: SparseMatrix;
  readonly steps: readonly Step[];
  readonly leave: SparseMatrix;
  readonly batch: Float64Array;
}

/** Where a batch of lines lies: position `i` of line `lane` is `values[start + i * stride + lane]`. */
export interface Lines {
  readonly values: Float64Array;
  readonly stride: number;
  start: number;
}

/**
 * The numbers that decide how a row is solved, in the order in which a table holds a batch of each. A recurrence
 * `state = input + carry; carry = ratio * state` runs forwards and then backwards, and `scale` times its state is the
 * solution. The others weigh what each direction's first carry is made of: the row's sum as each end sees it, and the
 * last carry of the way forwards.
 */
export const ROW_TERMS = [
  'ratio',
  'scale',
  'forwardByMin',
  'forwardByMax',
  'backwardByMin',
  'backwardByMax',
  'backwardByCarry',
] as const;
export type RowTerm = (typeof ROW_TERMS)[number];

/** Room for solving a batch of rows of `count` values, with the terms of all batches. */
export interface Recurrences {
  readonly count: number;
  readonly batch: Float64Array;
  readonly terms: Float64Array;
}

/** The inner loops of the direct solver, which each back end provides. */
export interface HelmholtzKernels {
  /** `to[toIndex + i] = table[keys[keyIndex + i]]`. */
  lookUp(
    table: Float64Array,
    keys: Uint8Array,
    keyIndex: number,
    to: Float64Array,
    toIndex: number,
    count: number,
  ): void;
  /** Copies a run of values, rounding them to single precision. */
  narrow(from: Float64Array, fromIndex: number, to: Float32Array, toIndex: number, count: number): void;
  /** Of up to 32 batches of lines that lie side by side, sets a bit for each that holds anything but zeros. */
  occupied(lines: Lines, count: number, batches: number): number;
  /** A function that transforms a batch of lines in place. */
  transformer(transform: Transform): (lines: Lines) => void;
  /** A function that solves `BATCH` rows in place, by the terms from `first` on. An end sees only `reach` values. */
  rowSolver(recurrences: Recurrences): (rows: Lines, first: number, reach: number) => void;
}
