import type { Arena } from '../../../lattice/arena.js';
import { instantiate } from '../../wasm/assemble.js';
import { FLOAT_BYTES } from '../../wasm/instructions.js';
import { CHIRP_RADICES, RADICES, type HelmholtzKernels, type Lines } from '../kernels.js';
import { passFunction } from './butterflies.js';
import { BATCH_BYTES, DOUBLE_BYTES } from './complex.js';
import { findValueFunction, multiplyFunction, recurrenceFunction, transposeFunction } from './lines.js';
import { lookUpFunction, narrowFunction } from './rows.js';

type Kernel = (...operands: number[]) => number;

/** The kernels in SIMD. They take their sizes as operands, so one module serves every lattice. */
export async function wasmKernels(arena: Arena): Promise<HelmholtzKernels> {
  const functions = [
    ...RADICES.flatMap((radix) => [passFunction('split', radix), passFunction('plain', radix)]),
    ...CHIRP_RADICES.flatMap((radix) => [passFunction('merge', radix), passFunction('filter', radix)]),
    lookUpFunction(),
    narrowFunction(),
    findValueFunction(),
    multiplyFunction(),
    ...(['gather', 'scatter'] as const).map(transposeFunction),
    ...(['accumulate', 'sweep'] as const).map(recurrenceFunction),
  ];
  const exports = await instantiate<Record<string, Kernel>>(functions.join('\n'), arena);
  const { lookUp, narrow, findValue, multiply, gather, scatter, accumulate, sweep } = exports;

  return {
    lookUp: (table, keys, keyIndex, to, toIndex, count) =>
      lookUp(keys.byteOffset + keyIndex, to.byteOffset + toIndex * DOUBLE_BYTES, count, table.byteOffset),
    narrow: (from, fromIndex, to, toIndex, count) =>
      narrow(from.byteOffset + fromIndex * DOUBLE_BYTES, to.byteOffset + toIndex * FLOAT_BYTES, count),
    isZero: (lines, count) => !findValue(address(lines), lines.stride * DOUBLE_BYTES, count),
    multiply: ({ rowSizes, columns, weights }, from, to) =>
      multiply(
        rowSizes.length,
        rowSizes.byteOffset,
        columns.byteOffset,
        weights.byteOffset,
        address(from),
        from.stride * DOUBLE_BYTES,
        address(to),
        to.stride * DOUBLE_BYTES,
      ),
    passes(passes, { byteOffset }) {
      const calls = passes.map(({ butterfly, radix, start, length, span, factors }) => ({
        kernel: exports[butterfly + radix],
        at: byteOffset + start * BATCH_BYTES,
        end: byteOffset + (start + length) * BATCH_BYTES,
        stride: span * BATCH_BYTES,
        factors: factors.byteOffset,
      }));
      return () => {
        for (const { kernel, at, end, stride, factors } of calls) kernel(at, end, stride, factors);
      };
    },
    gather: transposing(gather),
    scatter: transposing(scatter),
    accumulate: recurring(accumulate),
    sweep: recurring(sweep),
  };
}

function address({ values, start }: Lines): number {
  return values.byteOffset + start * DOUBLE_BYTES;
}

function transposing(kernel: Kernel): HelmholtzKernels['gather'] {
  return (rows, count, batch) => kernel(address(rows), rows.stride * DOUBLE_BYTES, count / 2, batch.byteOffset);
}

function recurring(kernel: Kernel): HelmholtzKernels['sweep'] {
  return ({ state, ratio, scale }, batch, count, direction) => {
    const first = batch.byteOffset + (direction > 0 ? 0 : count - 1) * BATCH_BYTES;
    kernel(state.byteOffset, ratio.byteOffset, scale.byteOffset, first, direction * BATCH_BYTES, count);
  };
}
