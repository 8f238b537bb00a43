import type { SparseMatrix } from './sparse.js';

/**
 * Lines are worked on in batches that fill one cache line at each position. In a transform, the first half of a
 * batch are the real parts of four complex lines and the second half their imaginary parts.
 */
export const BATCH = 8;

/** The most batches that one scan can tell of. It needs room for a value from each line of them. */
export const MOST_BATCHES = 32;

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
  /** For a radix that is not unrolled, the cosine and sine of each frequency at each point, from 1 to half of it. */
  readonly roots: Float64Array;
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
}

/** The length of a batch in which a transform has room, also for a copy of its largest group. */
export function roomFor({ enter }: Transform): number {
  return 2 * enter.rowSizes.length * BATCH;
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
export const TERMS_LENGTH = ROW_TERMS.length * BATCH;

/** How to solve all batches of rows, of `count` values each. */
export interface Recurrences {
  readonly count: number;
  readonly terms: Float64Array;
  /** For each batch, how many values an end sees, or 0 if it must be solved in another way. */
  readonly reaches: Int32Array;
}

/** The inner loops of the direct solver, which each back end provides. Those that are given a `batch` work in it. */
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
  /** A function that looks at batches of lines side by side, and sets a bit for each that holds anything but zeros. */
  scanner(batch: Float64Array): (lines: Lines, count: number, batches: number) => number;
  /** A function that transforms a batch of lines in place. */
  transformer(transform: Transform, batch: Float64Array): (lines: Lines) => void;
  /** A function that solves `BATCH` rows in place, by the terms from `first` on. It needs room for one position more. */
  rowSolver(recurrences: Recurrences, batch: Float64Array): (rows: Lines, first: number, reach: number) => void;
}
