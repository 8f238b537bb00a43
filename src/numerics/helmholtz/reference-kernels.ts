import { polar, type Complex } from './complex.js';
import {
  BATCH,
  BUTTERFLIES,
  ROW_TERMS,
  TAIL_FLOOR,
  type Addition,
  type HelmholtzKernels,
  type Lines,
  type Pass,
  type RowTerm,
  type Step,
} from './kernels.js';
import type { SparseMatrix } from './sparse.js';

const HALF = BATCH / 2;

/** The readable reference for the WebAssembly kernels. */
export const referenceKernels: HelmholtzKernels = {
  lookUp(table, keys, keyIndex, to, toIndex, count) {
    for (let i = 0; i < count; i++) to[toIndex + i] = table[keys[keyIndex + i]];
  },

  narrow(from, fromIndex, to, toIndex, count) {
    for (let i = 0; i < count; i++) to[toIndex + i] = from[fromIndex + i];
  },

  scanner:
    () =>
    ({ values, start, stride }, count, batches) => {
      let bits = 0;
      for (let i = 0; i < count; i++) {
        for (let lane = 0; lane < batches * BATCH; lane++) {
          if (values[start + i * stride + lane] !== 0) bits |= 1 << Math.floor(lane / BATCH);
        }
      }
      return bits;
    },

  transformer({ enter, steps, leave }, batch) {
    const inBatch: Lines = { values: batch, start: 0, stride: BATCH };
    return (lines) => {
      multiply(enter, lines, inBatch);
      runSteps(steps, batch);
      multiply(leave, inBatch, lines);
    };
  },

  rowSolver:
    ({ count, terms }) =>
    ({ values, start, stride }, first, reach) => {
      for (let lane = 0; lane < BATCH; lane++) {
        const row = values.subarray(start + lane * stride, start + lane * stride + count);
        solveRow(row, (name) => terms[first + ROW_TERMS.indexOf(name) * BATCH + lane], reach);
      }
    },
};

function multiply({ rowSizes, columns, weights }: SparseMatrix, from: Lines, to: Lines): void {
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
}

export function runSteps(steps: readonly Step[], batch: Float64Array): void {
  const from = (start: number): Lines => ({ values: batch, start: start * BATCH, stride: BATCH });
  for (const step of steps) {
    if ('radix' in step) runPass(step, batch);
    else if ('matrix' in step) multiply(step.matrix, from(0), from(step.to));
    else add(step, batch);
  }
}

function add({ from, to, count }: Addition, batch: Float64Array): void {
  for (let i = 0; i < count * BATCH; i++) batch[to * BATCH + i] += batch[from * BATCH + i];
}

function runPass({ butterfly, radix, span, blocks, factors }: Pass, batch: Float64Array): void {
  const room = groupRoom(radix);
  for (let group = 0; group < blocks.length * span; group++) {
    const offset = group % span;
    const first = (blocks[(group - offset) / span] + offset) * BATCH;
    for (const stage of BUTTERFLIES[butterfly]) {
      for (let at = first; at < first + HALF; at++) {
        if (stage === 'transform') transformGroup(batch, at, span * BATCH, room);
        else scaleGroup(batch, at, span * BATCH, radix, factors, (stage === 'twiddle' ? offset : group) * radix);
      }
    }
  }
}

/** The roots of unity of one radix, and room for a group. */
interface Room {
  readonly roots: readonly Complex[];
  readonly inputRe: Float64Array;
  readonly inputIm: Float64Array;
}

const rooms: Room[] = [];

function groupRoom(radix: number): Room {
  return (rooms[radix] ??= {
    roots: Array.from({ length: radix }, (_, power) => polar((-2 * Math.PI * power) / radix)),
    inputRe: new Float64Array(radix),
    inputIm: new Float64Array(radix),
  });
}

/** The discrete Fourier transform of one group, from its definition. */
function transformGroup(batch: Float64Array, first: number, stride: number, { roots, inputRe, inputIm }: Room): void {
  const radix = roots.length;
  for (let j = 0; j < radix; j++) {
    inputRe[j] = batch[first + j * stride];
    inputIm[j] = batch[first + j * stride + HALF];
  }
  for (let k = 0; k < radix; k++) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < radix; j++) {
      const root = roots[(j * k) % radix];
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

function solveRow(row: Float64Array, term: (name: RowTerm) => number, reach: number): void {
  const [ratio, scale] = [term('ratio'), term('scale')];
  let seenFromMin = 0;
  let seenFromMax = 0;
  for (let i = reach - 1; i >= 0; i--) {
    seenFromMin = row[i] + TAIL_FLOOR + ratio * seenFromMin;
    seenFromMax = row[row.length - 1 - i] + TAIL_FLOOR + ratio * seenFromMax;
  }
  let carry = term('forwardByMin') * seenFromMin + term('forwardByMax') * seenFromMax;
  for (let i = 0; i < row.length; i++) {
    row[i] = row[i] + TAIL_FLOOR + carry;
    carry = ratio * row[i];
  }
  carry = term('backwardByMin') * seenFromMin + term('backwardByMax') * seenFromMax + term('backwardByCarry') * carry;
  for (let i = row.length - 1; i >= 0; i--) {
    const state = row[i] + carry;
    carry = ratio * state;
    row[i] = scale * state;
  }
}
