import type { FloatArray } from '../../lattice/precision.js';

/** One term of a stencil, as the kernels read it. */
export interface Tap {
  /** Its offset along the row, and the change of index in the padded array that takes it to its row. */
  readonly along: number;
  readonly across: number;
  readonly weight: number;
}

/** A convolution's arrays and stencil. The rows of all arrays have room for a whole number of vectors. */
export interface Layout {
  readonly columns: number;
  /** From one row of the values to the next. */
  readonly stride: number;
  /** A copy of the values, inside a margin as wide as the stencil's reach. */
  readonly padded: FloatArray;
  readonly paddedStride: number;
  /** The sites of the margin at each end of a row, and those of them that come from its other end. */
  readonly margin: number;
  readonly wrapped: number;
  /** Those of a Gaussian that is cut to a ball and a box, nearest first. */
  readonly taps: readonly Tap[];
}

/** The loops of a convolution, each over some rows from `site` in the values and from `start` in the padded array. */
export interface ConvolutionKernels {
  readonly pad: (values: FloatArray, site: number, start: number, rows: number) => void;
  readonly convolve: (values: FloatArray, site: number, start: number, rows: number) => void;
}

/** The readable reference for the WebAssembly kernels. */
export function referenceKernels({ columns, stride, padded, paddedStride, wrapped, taps }: Layout): ConvolutionKernels {
  const byRow =
    (inRow: (values: FloatArray, site: number, start: number) => void): ConvolutionKernels['pad'] =>
    (values, site, start, rows) => {
      for (let row = 0; row < rows; row++) inRow(values, site + row * stride, start + row * paddedStride);
    };
  const weights = Float64Array.from(taps, ({ weight }) => weight);
  const steps = Int32Array.from(taps, ({ along, across }) => along + across);
  return {
    pad: byRow((values, site, start) => {
      for (let i = 0; i < columns; i++) padded[start + i] = values[site + i];
      // Working outwards also wraps a stencil that is wider than the lattice.
      for (let out = 1; out <= wrapped; out++) {
        padded[start - out] = padded[start - out + columns];
        padded[start + columns - 1 + out] = padded[start - 1 + out];
      }
    }),
    convolve: byRow((values, site, start) => {
      for (let i = 0; i < columns; i++) {
        let sum = 0;
        for (let tap = 0; tap < steps.length; tap++) sum += weights[tap] * padded[start + i + steps[tap]];
        values[site + i] = sum;
      }
    }),
  };
}
