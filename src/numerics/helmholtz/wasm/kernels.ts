import type { Arena } from '../../../lattice/arena.js';
import { instantiate } from '../../wasm/assemble.js';
import { BUTTERFLIES, RADICES, type Butterfly, type HelmholtzKernels, type Lines } from '../kernels.js';
import { passFunction } from './butterflies.js';
import { BATCH_BYTES, DOUBLE_BYTES } from './complex.js';
import { findValueFunction, multiplyFunction, recurrenceFunction, transposeFunction } from './lines.js';

type Kernel = (...operands: number[]) => number;

const KINDS = Object.keys(BUTTERFLIES) as Butterfly[];

/** The kernels in SIMD. They take their sizes as operands, so one module serves every lattice. */
export async function wasmKernels(arena: Arena): Promise<HelmholtzKernels> {
  const functions = [
    ...KINDS.flatMap((butterfly) => RADICES.map((radix) => passFunction(butterfly, radix))),
    findValueFunction(),
    multiplyFunction(),
    ...(['gather', 'scatter'] as const).map(transposeFunction),
    ...(['accumulate', 'sweep'] as const).map(recurrenceFunction),
  ];
  const exports = await instantiate<Record<string, Kernel>>(functions.join('\n'), arena);
  const { findValue, multiply, gather, scatter, accumulate, sweep } = exports;
  const passes = new Map(KINDS.map((kind) => [kind, new Map(RADICES.map((radix) => [radix, exports[kind + radix]]))]));

  return {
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
    pass({ butterfly, radix, length, span, factors }, { byteOffset }) {
      const kernel = passes.get(butterfly)!.get(radix)!;
      kernel(byteOffset, byteOffset + length * BATCH_BYTES, span * BATCH_BYTES, factors.byteOffset);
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
