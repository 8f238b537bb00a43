import { link } from '../../wasm/assemble.js';
import { FLOAT_BYTES } from '../../wasm/instructions.js';
import { BUTTERFLIES, isUnrolled, type HelmholtzKernels, type Lines, type Step } from '../kernels.js';
import type { SparseMatrix } from '../sparse.js';
import { BATCH_BYTES, DOUBLE_BYTES } from './complex.js';

type Kernel = (...operands: number[]) => number;

/** The kernels of `module.ts`, working on a memory. */
export function linkKernels(module: WebAssembly.Module, memory: WebAssembly.Memory): HelmholtzKernels {
  const exports = link<Record<string, Kernel>>(module, memory);
  const { oddPass, twiddle, add, lookUp, narrow, occupied, multiply, gather, scatter, solveRows } = exports;
  const [ofTable, ofKeys, ofDoubles, ofSingles] = Array.from({ length: 4 }, rememberedAddress);
  const addressOf = ({ values, start }: Lines): number => ofDoubles(values) + start * DOUBLE_BYTES;

  function callsOf(step: Step, batch: number, room: number): (() => void)[] {
    if ('matrix' in step) {
      return [multiplying(step.matrix).bind(null, batch, BATCH_BYTES, batch + step.to * BATCH_BYTES, BATCH_BYTES)];
    }
    if ('count' in step) {
      return [add.bind(null, batch + step.from * BATCH_BYTES, batch + step.to * BATCH_BYTES, step.count)];
    }
    const { butterfly, radix, span, blocks, factors, roots } = step;
    const groups = [batch, blocks.byteOffset, blocks.length, span * BATCH_BYTES];
    if (isUnrolled(radix)) return [exports[butterfly + radix].bind(null, ...groups, factors.byteOffset)];
    return BUTTERFLIES[butterfly].map((stage) =>
      stage === 'transform'
        ? oddPass.bind(null, ...groups, roots.byteOffset, radix, room)
        : twiddle.bind(null, ...groups, factors.byteOffset, radix),
    );
  }

  const multiplying = ({ rowSizes, columns, weights }: SparseMatrix): Kernel =>
    multiply.bind(null, rowSizes.length, rowSizes.byteOffset, columns.byteOffset, weights.byteOffset);

  return {
    lookUp: (table, keys, keyIndex, to, toIndex, count) =>
      lookUp(ofKeys(keys) + keyIndex, ofDoubles(to) + toIndex * DOUBLE_BYTES, count, ofTable(table)),
    narrow: (from, fromIndex, to, toIndex, count) =>
      narrow(ofDoubles(from) + fromIndex * DOUBLE_BYTES, ofSingles(to) + toIndex * FLOAT_BYTES, count),
    scanner({ byteOffset: seen }) {
      return (lines, count, batches) => occupied(addressOf(lines), lines.stride * DOUBLE_BYTES, count, batches, seen);
    },
    transformer({ enter, steps, leave }, { byteOffset: batch }) {
      const [inward, outward] = [enter, leave].map(multiplying);
      const calls = steps.flatMap((step) => callsOf(step, batch, batch + enter.rowSizes.length * BATCH_BYTES));
      return (lines) => {
        inward(addressOf(lines), lines.stride * DOUBLE_BYTES, batch, BATCH_BYTES);
        for (const call of calls) call();
        outward(batch, BATCH_BYTES, addressOf(lines), lines.stride * DOUBLE_BYTES);
      };
    },
    rowSolver({ count, terms: { byteOffset: terms } }, { byteOffset: batch }) {
      const pairs = Math.ceil(count / 2);
      return (rows, first, reach) => {
        gather(addressOf(rows), rows.stride * DOUBLE_BYTES, pairs, batch);
        solveRows(batch, count, terms + first * DOUBLE_BYTES, reach);
        scatter(addressOf(rows), rows.stride * DOUBLE_BYTES, pairs, batch);
      };
    },
  };
}

/** Reading a `byteOffset` costs as much as a short row's work, and the array is mostly that of the last call. */
function rememberedAddress(): (array: ArrayBufferView) => number {
  let last: ArrayBufferView | undefined;
  let address = 0;
  return (array) => (array === last ? address : (address = (last = array).byteOffset));
}
