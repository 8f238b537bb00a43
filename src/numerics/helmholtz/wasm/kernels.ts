import type { Arena } from '../../../lattice/arena.js';
import { instantiate } from '../../wasm/assemble.js';
import { FLOAT_BYTES, VECTOR_BYTES } from '../../wasm/instructions.js';
import type { Allocator } from '../../workspace.js';
import {
  BATCH,
  BUTTERFLIES,
  isUnrolled,
  UNROLLED_RADICES,
  type Butterfly,
  type HelmholtzKernels,
  type Lines,
  type Step,
} from '../kernels.js';
import type { SparseMatrix } from '../sparse.js';
import { oddPassFunction, oddRoots, twiddleFunction } from './any-radix.js';
import { passFunction } from './butterflies.js';
import { BATCH_BYTES, DOUBLE_BYTES } from './complex.js';
import { addFunction, multiplyFunction, occupiedFunction } from './lines.js';
import { solveRowsFunction, transposeFunction } from './recurrences.js';
import { lookUpFunction, narrowFunction } from './rows.js';

type Kernel = (...operands: number[]) => number;

/** The kernels in SIMD. They take their sizes as operands, so one module serves every lattice. */
export async function wasmKernels(arena: Arena, workspace: Allocator): Promise<HelmholtzKernels> {
  const butterflies = Object.keys(BUTTERFLIES) as Butterfly[];
  const functions = [
    ...UNROLLED_RADICES.flatMap((radix) => butterflies.map((butterfly) => passFunction(butterfly, radix))),
    oddPassFunction(),
    twiddleFunction(),
    addFunction(),
    lookUpFunction(),
    narrowFunction(),
    occupiedFunction(),
    multiplyFunction(),
    ...(['gather', 'scatter'] as const).map(transposeFunction),
    solveRowsFunction(),
  ];
  const exports = await instantiate<Record<string, Kernel>>(functions.join('\n'), arena);
  const { oddPass, twiddle, add, lookUp, narrow, occupied, multiply, gather, scatter, solveRows } = exports;
  const seen = workspace.allocate(Uint8Array, 32 * VECTOR_BYTES).byteOffset;
  const [ofTable, ofKeys, ofDoubles, ofSingles] = Array.from({ length: 4 }, rememberedAddress);
  const addressOf = ({ values, start }: Lines): number => ofDoubles(values) + start * DOUBLE_BYTES;
  const oddTables = new Map<number, [roots: number, room: number]>();

  function oddTablesOf(radix: number): [roots: number, room: number] {
    if (!oddTables.has(radix)) {
      const values = oddRoots(radix);
      const roots = workspace.allocate(Float64Array, values.length);
      roots.set(values);
      oddTables.set(radix, [roots.byteOffset, workspace.allocate(Float64Array, radix * BATCH).byteOffset]);
    }
    return oddTables.get(radix)!;
  }

  function callsOf(step: Step, batch: number): (() => void)[] {
    if ('matrix' in step) {
      return [multiplying(step.matrix).bind(null, batch, BATCH_BYTES, batch + step.to * BATCH_BYTES, BATCH_BYTES)];
    }
    if ('count' in step) {
      return [add.bind(null, batch + step.from * BATCH_BYTES, batch + step.to * BATCH_BYTES, step.count)];
    }
    const { butterfly, radix, span, blocks, factors } = step;
    const groups = [batch, blocks.byteOffset, blocks.length, span * BATCH_BYTES];
    if (isUnrolled(radix)) return [exports[butterfly + radix].bind(null, ...groups, factors.byteOffset)];
    const [roots, room] = oddTablesOf(radix);
    return BUTTERFLIES[butterfly].map((stage) =>
      stage === 'transform'
        ? oddPass.bind(null, ...groups, roots, radix, room)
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
    occupied: (lines, count, batches) => occupied(addressOf(lines), lines.stride * DOUBLE_BYTES, count, batches, seen),
    transformer({ enter, steps, leave, batch: { byteOffset: batch } }) {
      const [inward, outward] = [enter, leave].map(multiplying);
      const calls = steps.flatMap((step) => callsOf(step, batch));
      return (lines) => {
        inward(addressOf(lines), lines.stride * DOUBLE_BYTES, batch, BATCH_BYTES);
        for (const call of calls) call();
        outward(batch, BATCH_BYTES, addressOf(lines), lines.stride * DOUBLE_BYTES);
      };
    },
    rowSolver({ count, batch: { byteOffset: batch }, terms: { byteOffset: terms } }) {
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
