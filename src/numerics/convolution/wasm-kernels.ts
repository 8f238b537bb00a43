import type { Arena } from '../../lattice/arena.js';
import { FLOAT_ARRAYS, precisionOf } from '../../lattice/precision.js';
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
  pairwise,
  set,
  store,
  VECTOR_BYTES,
  type Code,
} from '../wasm/instructions.js';
import { Lanes } from '../wasm/lanes.js';
import { Statements } from '../wasm/statements.js';
import type { Allocator } from '../workspace.js';
import type { ConvolutionKernels, Layout } from './kernels.js';
import { separate, type Group } from './separation.js';

/** The vectors in one turn of a loop. */
const UNROLL = 4;

/** V8 makes all the loads between two stores at once, so a sum is stored on its way before they outnumber the registers. */
const MOST_GROUPS = 5;

type Kernel = (values: number, padded: number, rows: number, sums: number, weights: number) => void;

/** The kernels in SIMD, generated for the stencil's offsets. Its weights are data. */
export async function wasmKernels(layout: Layout, arena: Arena, workspace: Allocator): Promise<ConvolutionKernels> {
  const { columns, stride, padded, paddedStride, margin, wrapped, taps } = layout;
  const lanes = new Lanes(precisionOf(padded));
  const { math, bytes, count } = lanes;
  const { across, along } = separate(taps, paddedStride);
  const groups = [...across.flat(), ...along];
  const weights = workspace.allocate(FLOAT_ARRAYS[lanes.precision], groups.length);
  weights.set(groups.map(({ weight }) => weight));
  const sums = workspace.allocate(FLOAT_ARRAYS[lanes.precision], across.length * paddedStride);

  const constants = new Statements('constant');
  const weightOf = new Map(
    groups.map((group, i) => [group, access(`v128.load${8 * bytes}_splat`, get('weights'), i * bytes)]),
  );
  const termOf = (group: Group, read: (step: number) => Code): Code =>
    math.mul(constants.value(weightOf.get(group)!), pairwise(math.add, group.steps.map(read)));
  /** Adds groups to the local `sum`, unless they `start` it. */
  const add = (some: readonly Group[], start: boolean, read: (step: number) => Code, keep: Code): Code[] =>
    some.flatMap((group, i) => [
      ...(i > 0 && i % MOST_GROUPS === 0 ? [keep] : []),
      set('sum', start && i === 0 ? termOf(group, read) : math.add(get('sum'), termOf(group, read))),
    ]);

  const unroll = groups.length > 2 * MOST_GROUPS ? 1 : UNROLL;
  /** Runs `body` for each vector that holds some of `sites`, at its offset from the locals `from` and `to`. */
  const alongRow = (from: Code, to: Code, sites: number, body: (offset: number, length: number) => Code[]): Code[] => {
    const turn = unroll * count;
    const looped = sites - (sites % turn);
    const vectors = (sites: number): Code[] =>
      Array.from({ length: Math.ceil(sites / count) }, (_, i) =>
        body(i * VECTOR_BYTES, Math.min(count, sites - i * count)),
      ).flat();
    return [
      set('from', from),
      set('to', to),
      set('end', i32.add(get('to'), int(looped * bytes))),
      loopWhile(
        i32.ne(get('to'), get('end')),
        ...vectors(turn),
        increase('from', turn * bytes),
        increase('to', turn * bytes),
      ),
      ...vectors(sites - looped),
    ];
  };
  const byRow = (name: string, ...body: Code[]): Code =>
    func(
      {
        name,
        exported: true,
        parameters: { values: 'i32', padded: 'i32', rows: 'i32', sums: 'i32', weights: 'i32' },
        locals: { from: 'i32', to: 'i32', end: 'i32', sum: 'v128', ...constants.locals },
      },
      ...constants.lines,
      loopWhile(
        get('rows'),
        ...body,
        increase('values', stride * bytes),
        increase('padded', paddedStride * bytes),
        increase('rows', -1),
      ),
    );

  const move = (to: number, from: number): Code =>
    access(`i${8 * bytes}.store`, get('padded'), to * bytes, access(`i${8 * bytes}.load`, get('padded'), from * bytes));
  const padding = byRow(
    'pad',
    ...alongRow(get('values'), get('padded'), columns, (offset, length) => [
      store(get('to'), offset, lanes.cut(load(get('from'), offset), length)),
    ]),
    ...Array.from({ length: wrapped }, (_, out) => [
      move(-1 - out, columns - 1 - out),
      move(columns + out, out),
    ]).flat(),
  );

  // Pointers lag, so that no offset is negative.
  const lag = -taps.reduce((least, { across }) => Math.min(least, across), 0);
  const summing = alongRow(i32.sub(get('padded'), int((lag + margin) * bytes)), get('sums'), paddedStride, (offset) =>
    across.flatMap((added, row) => {
      const keep = store(get('to'), offset + row * paddedStride * bytes, get('sum'));
      return [...add(added, row === 0, (step) => load(get('from'), offset + (lag + step) * bytes), keep), keep];
    }),
  );
  const spreading = alongRow(get('sums'), get('values'), columns, (offset, length) => [
    ...add(
      along,
      true,
      (step) => load(get('from'), offset + (margin + step) * bytes),
      store(get('to'), offset, get('sum')),
    ),
    store(
      get('to'),
      offset,
      lanes.cut(
        lanes.flushed(get('sum'), (constant) => constants.value(constant)),
        length,
      ),
    ),
  ]);

  const text = [padding, byRow('convolve', ...summing, ...spreading)].join('\n');
  const { pad, convolve } = await instantiate<Record<keyof ConvolutionKernels, Kernel>>(text, arena);
  const [paddedAt, sumsAt, weightsAt] = [padded, sums, weights].map(({ byteOffset }) => byteOffset);
  const onArrays =
    (kernel: Kernel): ConvolutionKernels['pad'] =>
    (values, site, start, rows) =>
      kernel(values.byteOffset + site * bytes, paddedAt + start * bytes, rows, sumsAt, weightsAt);
  return { pad: onArrays(pad), convolve: onArrays(convolve) };
}
