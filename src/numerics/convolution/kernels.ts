import type { FloatArray } from '../../lattice/precision.js';

/** A stencil as the kernels read it: for each term, a weight and a change of index. */
export interface Taps {
  readonly weights: FloatArray;
  readonly steps: Int32Array;
}

/** The inner loops of a convolution, each for one row of a length that is fixed when they are made. */
export interface ConvolutionKernels {
  copyRow(from: FloatArray, fromIndex: number, to: FloatArray, toIndex: number): void;
  convolveRow(taps: Taps, from: FloatArray, fromIndex: number, to: FloatArray, toIndex: number): void;
}

/** The readable reference for the WebAssembly kernels. */
export function referenceKernels(columns: number): ConvolutionKernels {
  return {
    copyRow(from, fromIndex, to, toIndex) {
      for (let i = 0; i < columns; i++) to[toIndex + i] = from[fromIndex + i];
    },
    convolveRow({ weights, steps }, from, fromIndex, to, toIndex) {
      for (let i = 0; i < columns; i++) {
        let sum = 0;
        for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * from[fromIndex + i + steps[tap]];
        to[toIndex + i] = sum;
      }
    },
  };
}
