import type { Arena } from '../../lattice/arena.js';
import type { FloatArray, Precision } from '../../lattice/precision.js';
import { instantiate } from '../wasm/assemble.js';
import {
  access,
  func,
  get,
  i32,
  increase,
  int,
  load,
  loopWhile,
  op,
  set,
  store,
  type Code,
} from '../wasm/instructions.js';
import { Lanes } from '../wasm/lanes.js';
import type { ConvolutionKernels } from './kernels.js';

/** The sums that are built up at once. They share the loads of each tap, and just fit in the registers. */
const BLOCK_VECTORS = 8;

type Kernel = (...operands: number[]) => void;

/** The kernels in SIMD. The stencil is data, so its size does not change the code. */
export async function wasmKernels(columns: number, arena: Arena, precision: Precision): Promise<ConvolutionKernels> {
  const lanes = new Lanes(precision);
  const row = rowShape(columns, lanes);
  const text = [copyFunction(row), convolveFunction(row, lanes)].join('\n');
  const { copy, convolve } = await instantiate<Record<string, Kernel>>(text, arena);
  const address = (values: FloatArray, index: number): number => values.byteOffset + index * lanes.bytes;
  return {
    copyRow: (from, fromIndex, to, toIndex) => copy(address(from, fromIndex), address(to, toIndex)),
    convolveRow: ({ weights, steps }, from, fromIndex, to, toIndex) =>
      convolve(address(from, fromIndex), address(to, toIndex), weights.byteOffset, steps.byteOffset, weights.length),
  };
}

interface RowShape {
  readonly load: (pointer: Code, offset: number) => Code;
  readonly store: (pointer: Code, offset: number, value: Code) => Code;
  /** Runs the code for a block, given the offsets of its vectors, all along the row. It moves `from` and `to`. */
  readonly inBlocks: (block: (offsets: number[]) => Code[]) => Code[];
}

/** The last vector of a row overlaps the one before it. A row shorter than a vector uses a single lane. */
function rowShape(columns: number, { count, bytes: size }: Lanes): RowShape {
  const lanes = columns < count ? 1 : count;
  const blockBytes = BLOCK_VECTORS * lanes * size;
  const wholeBytes = Math.floor(columns / (BLOCK_VECTORS * lanes)) * blockBytes;
  const restBytes = columns * size - wholeBytes;
  const vectorBytes = lanes * size;
  const offsetsOver = (bytes: number): number[] =>
    Array.from({ length: Math.ceil(bytes / vectorBytes) }, (_, i) => Math.min(i * vectorBytes, bytes - vectorBytes));
  return {
    load: lanes > 1 ? load : (pointer, offset) => access(`v128.load${8 * size}_zero`, pointer, offset),
    store:
      lanes > 1
        ? store
        : (pointer, offset, value) => op(`v128.store${8 * size}_lane`, `offset=${offset}`, 0, pointer, value),
    inBlocks: (block) => [
      set('end', i32.add(get('to'), int(wholeBytes))),
      loopWhile(
        i32.lt_u(get('to'), get('end')),
        ...block(offsetsOver(blockBytes)),
        increase('from', blockBytes),
        increase('to', blockBytes),
      ),
      ...(restBytes > 0 ? block(offsetsOver(restBytes)) : []),
    ],
  };
}

function copyFunction(row: RowShape): Code {
  return func(
    { name: 'copy', exported: true, parameters: { from: 'i32', to: 'i32' }, locals: { end: 'i32' } },
    ...row.inBlocks((offsets) => offsets.map((offset) => row.store(get('to'), offset, row.load(get('from'), offset)))),
  );
}

function convolveFunction(row: RowShape, lanes: Lanes): Code {
  const { math, all, bytes } = lanes;
  const element = (array: Code, index: Code, size: number): Code => i32.add(array, i32.mul(index, int(size)));
  const block = (offsets: number[]): Code[] => [
    ...offsets.map((_, i) => set(`sum${i}`, all(0))),
    set('tap', int(0)),
    loopWhile(
      i32.lt_u(get('tap'), get('taps')),
      set('weight', op(`v128.load${8 * bytes}_splat`, element(get('weights'), get('tap'), bytes))),
      set(
        'at',
        element(get('from'), op('i32.load', element(get('steps'), get('tap'), Int32Array.BYTES_PER_ELEMENT)), bytes),
      ),
      ...offsets.map((offset, i) =>
        set(`sum${i}`, math.add(get(`sum${i}`), math.mul(get('weight'), row.load(get('at'), offset)))),
      ),
      increase('tap', 1),
    ),
    ...offsets.map((offset, i) => row.store(get('to'), offset, lanes.flushed(get(`sum${i}`)))),
  ];
  const sums = Object.fromEntries(Array.from({ length: BLOCK_VECTORS }, (_, i) => [`sum${i}`, 'v128' as const]));
  return func(
    {
      name: 'convolve',
      exported: true,
      parameters: { from: 'i32', to: 'i32', weights: 'i32', steps: 'i32', taps: 'i32' },
      locals: { end: 'i32', tap: 'i32', at: 'i32', weight: 'v128', ...sums },
    },
    ...row.inBlocks(block),
  );
}
