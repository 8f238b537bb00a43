import { polar } from './complex.js';
import {
  BATCH,
  BUTTERFLIES,
  RADICES,
  TAIL_FLOOR,
  type HelmholtzKernels,
  type Pass,
  type Recurrence,
} from './kernels.js';

const HALF = BATCH / 2;

/** The readable reference for the WebAssembly kernels. */
export const referenceKernels: HelmholtzKernels = {
  lookUp(table, keys, keyIndex, to, toIndex, count) {
    for (let i = 0; i < count; i++) to[toIndex + i] = table[keys[keyIndex + i]];
  },

  narrow(from, fromIndex, to, toIndex, count) {
    for (let i = 0; i < count; i++) to[toIndex + i] = from[fromIndex + i];
  },

  isZero({ values, start, stride }, count) {
    for (let i = 0; i < count; i++) {
      for (let lane = 0; lane < BATCH; lane++) if (values[start + i * stride + lane] !== 0) return false;
    }
    return true;
  },

  multiply({ rowSizes, columns, weights }, from, to) {
    for (let row = 0, first = 0; row < rowSizes.length; first += rowSizes[row++]) {
      for (let lane = 0; lane < HALF; lane++) {
        let re = 0;
        let im = 0;
        for (let entry = first; entry < first + rowSizes[row]; entry++) {
          const at = from.start + columns[entry] * from.stride + lane;
          re += from.values[at] * weights[2 * entry] - from.values[at + HALF] * weights[2 * entry + 1];
          im += from.values[at] * weights[2 * entry + 1] + from.values[at + HALF] * weights[2 * entry];
        }
        to.values[to.start + row * to.stride + lane] = re;
        to.values[to.start + row * to.stride + lane + HALF] = im;
      }
    }
  },

  passes: (passes, batch) => () => passes.forEach((pass) => runPass(pass, batch)),

  gather({ values, start, stride }, count, batch) {
    for (let lane = 0; lane < BATCH; lane++) {
      for (let i = 0; i < count; i++) batch[i * BATCH + lane] = values[start + lane * stride + i];
    }
  },

  scatter({ values, start, stride }, count, batch) {
    for (let lane = 0; lane < BATCH; lane++) {
      for (let i = 0; i < count; i++) values[start + lane * stride + i] = batch[i * BATCH + lane];
    }
  },

  accumulate: (recurrence, batch, count, direction) => recur(recurrence, batch, count, direction, false),
  sweep: (recurrence, batch, count, direction) => recur(recurrence, batch, count, direction, true),
};

function runPass({ butterfly, radix, start, length, span, factors }: Pass, batch: Float64Array): void {
  for (let group = 0; group < length / radix; group++) {
    const offset = group % span;
    const first = (start + (group - offset) * radix + offset) * BATCH;
    for (const stage of BUTTERFLIES[butterfly]) {
      for (let at = first; at < first + HALF; at++) {
        if (stage === 'transform') transformGroup(batch, at, span * BATCH, radix);
        else scaleGroup(batch, at, span * BATCH, radix, factors, (stage === 'twiddle' ? offset : group) * radix);
      }
    }
  }
}

const LARGEST_RADIX = Math.max(...RADICES);
const ROOTS = Array.from({ length: LARGEST_RADIX + 1 }, (_, radix) =>
  Array.from({ length: radix }, (_, power) => polar((-2 * Math.PI * power) / radix)),
);
const inputRe = new Float64Array(LARGEST_RADIX);
const inputIm = new Float64Array(LARGEST_RADIX);

/** The discrete Fourier transform of one group, from its definition. */
function transformGroup(batch: Float64Array, first: number, stride: number, radix: number): void {
  for (let j = 0; j < radix; j++) {
    inputRe[j] = batch[first + j * stride];
    inputIm[j] = batch[first + j * stride + HALF];
  }
  for (let k = 0; k < radix; k++) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < radix; j++) {
      const root = ROOTS[radix][(j * k) % radix];
      re += inputRe[j] * root.re - inputIm[j] * root.im;
      im += inputRe[j] * root.im + inputIm[j] * root.re;
    }
    batch[first + k * stride] = re;
    batch[first + k * stride + HALF] = im;
  }
}

function scaleGroup(
  batch: Float64Array,
  first: number,
  stride: number,
  radix: number,
  factors: Float64Array,
  firstFactor: number,
): void {
  for (let j = 0, at = first, factor = 2 * firstFactor; j < radix; j++, at += stride, factor += 2) {
    const re = batch[at];
    const im = batch[at + HALF];
    batch[at] = re * factors[factor] - im * factors[factor + 1];
    batch[at + HALF] = re * factors[factor + 1] + im * factors[factor];
  }
}

function recur(recurrence: Recurrence, batch: Float64Array, count: number, direction: number, writes: boolean): void {
  const { state, ratio, scale } = recurrence;
  const first = direction > 0 ? 0 : count - 1;
  for (let lane = 0; lane < BATCH; lane++) {
    let carry = state[lane];
    for (let i = 0; i < count; i++) {
      const at = (first + i * direction) * BATCH + lane;
      state[lane] = batch[at] + TAIL_FLOOR + carry;
      carry = ratio[lane] * state[lane];
      if (writes) batch[at] = scale[lane] * state[lane];
    }
  }
}
