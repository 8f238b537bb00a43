import type { SparseMatrix } from './sparse.js';

/**
 * Lines are worked on in batches that fill one cache line at each position. In a transform, the first half of a
 * batch are the real parts of four complex lines and the second half their imaginary parts.
 */
export const BATCH = 8;

/** In the order of the passes. The largest comes last, where it needs no twiddle factors. */
export const RADICES = [4, 2, 3, 5, 7, 11, 13] as const;
export type Radix = (typeof RADICES)[number];
/** Those that a convolution's length is made of. Only they need passes that merge and filter. */
export const CHIRP_RADICES = [4, 2, 3, 5] as const;

/** Added in a recurrence, so that its dying tail never reaches the slow denormal numbers. */
export const TAIL_FLOOR = 1e-200;

/** What a pass does to each group of `radix` positions. */
export const BUTTERFLIES = {
  /** Decimation in frequency. */
  split: ['transform', 'twiddle'],
  /** Decimation in time. */
  merge: ['twiddle', 'transform'],
  /** The last split, where every twiddle factor is 1. */
  plain: ['transform'],
  /** The middle of a convolution: the last split, a product with a spectrum, and the first merge. */
  filter: ['transform', 'weigh', 'transform'],
} as const;
export type Butterfly = keyof typeof BUTTERFLIES;

/** One pass of a fast Fourier transform over `length` positions from `start` on, in place. */
export interface Pass {
  readonly butterfly: Butterfly;
  readonly radix: Radix;
  readonly start: number;
  readonly length: number;
  /** The distance between the positions of a group. */
  readonly span: number;
  /** Complex numbers, `radix` for each group. Twiddle factors start again after `span` groups; a spectrum does not. */
  readonly factors: Float64Array;
}

/** Where a batch of lines lies: position `i` of line `lane` is `values[start + i * stride + lane]`. */
export interface Lines {
  readonly values: Float64Array;
  readonly stride: number;
  start: number;
}

/** The terms of `state = input + carry; carry = ratio * state`, with one number for each line of a batch. */
export interface Recurrence {
  /** On entry the first carry, and on return the last state. */
  readonly state: Float64Array;
  readonly ratio: Float64Array;
  readonly scale: Float64Array;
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
  isZero(lines: Lines, count: number): boolean;
  multiply(matrix: SparseMatrix, from: Lines, to: Lines): void;
  /** A function that runs the passes on a batch. */
  passes(passes: readonly Pass[], batch: Float64Array): () => void;
  /** Copies `count` positions, an even number, from `BATCH` rows that lie `rows.stride` apart. */
  gather(rows: Lines, count: number, batch: Float64Array): void;
  /** The inverse of `gather`. */
  scatter(rows: Lines, count: number, batch: Float64Array): void;
  /** Runs a recurrence along a batch, and leaves the batch as it is. */
  accumulate(recurrence: Recurrence, batch: Float64Array, count: number, direction: 1 | -1): void;
  /** Runs a recurrence along a batch, and replaces each input by `scale * state`. */
  sweep(recurrence: Recurrence, batch: Float64Array, count: number, direction: 1 | -1): void;
}
