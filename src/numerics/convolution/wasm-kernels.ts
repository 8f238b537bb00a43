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
  repeat,
  set,
  store,
  VECTOR_BYTES,
  type Code,
} from '../wasm/instructions.js';
import { Lanes } from '../wasm/lanes.js';
import { Statements } from '../wasm/statements.js';
import type { Allocator } from '../workspace.js';
import type { ConvolutionKernels, Layout } from './kernels.js';
import { separate, type Group, type Separation } from './separation.js';

/** V8 makes all the loads between two stores at once, so a sum is stored on its way before they outnumber the registers. */
const MOST_GROUPS = 5;

/** The vectors in one turn of a loop, unless the stencil makes it long already. */
const UNROLL = 4;

type Kernel = (values: number, padded: number, rows: number, sums: number, weights: number) => void;

/** The kernels in SIMD, generated for the stencil's offsets. Its weights are data. */
export async function wasmKernels(layout: Layout, arena: Arena, workspace: Allocator): Promise<ConvolutionKernels> {
  const { padded, paddedStride, taps } = layout;
  const separation = separate(taps, paddedStride);
  const Values = FLOAT_ARRAYS[precisionOf(padded)];
  const groups = groupsOf(separation);
  const weights = workspace.allocate(Values, groups.length);
  weights.set(groups.map(({ weight }) => weight));
  const sums = workspace.allocate(Values, separation.across.length * paddedStride);

  const writer = new KernelWriter(layout, separation);
  const text = [writer.padFunction(), writer.convolveFunction()].join('\n');
  const { pad, convolve } = await instantiate<Record<keyof ConvolutionKernels, Kernel>>(text, arena);
  const [paddedAt, sumsAt, weightsAt] = [padded, sums, weights].map(({ byteOffset }) => byteOffset);
  const bytes = Values.BYTES_PER_ELEMENT;
  const onArrays =
    (kernel: Kernel): ConvolutionKernels['pad'] =>
    (values, site, start, rows) =>
      kernel(values.byteOffset + site * bytes, paddedAt + start * bytes, rows, sumsAt, weightsAt);
  return { pad: onArrays(pad), convolve: onArrays(convolve) };
}

/** In the order of their weights. */
function groupsOf({ across, along }: Separation): Group[] {
  return [...across.flat(), ...along];
}

class KernelWriter {
  private readonly lanes: Lanes;
  private readonly groups: Group[];
  private readonly constants = new Statements('constant');

  constructor(
    private readonly layout: Layout,
    private readonly separation: Separation,
  ) {
    this.lanes = new Lanes(precisionOf(layout.padded));
    this.groups = groupsOf(separation);
  }

  padFunction(): Code {
    const { lanes } = this;
    const { columns, wrapped } = this.layout;
    const type = `i${8 * lanes.bytes}`;
    const move = (to: number, from: number): Code =>
      access(
        `${type}.store`,
        get('padded'),
        to * lanes.bytes,
        access(`${type}.load`, get('padded'), from * lanes.bytes),
      );
    return this.byRow(
      'pad',
      ...this.alongRow(get('values'), get('padded'), columns, (offset, length) => [
        store(get('to'), offset, lanes.cut(load(get('from'), offset), length)),
      ]),
      ...Array.from({ length: wrapped }, (_, out) => [
        move(-1 - out, columns - 1 - out),
        move(columns + out, out),
      ]).flat(),
    );
  }

  convolveFunction(): Code {
    const { lanes, separation } = this;
    const { bytes } = lanes;
    const { columns, paddedStride, margin, taps } = this.layout;
    // The pointer lags, so that no offset is negative.
    const lag = -taps.reduce((least, { across }) => Math.min(least, across), 0);
    const lagging = i32.sub(get('padded'), int((lag + margin) * bytes));
    const across = this.alongRow(lagging, get('sums'), paddedStride, (offset) =>
      separation.across.flatMap((groups, row) => {
        const to = offset + row * paddedStride * bytes;
        return [...this.sum(groups, row > 0, offset + lag * bytes, to), store(get('to'), to, get('sum'))];
      }),
    );
    const flushed = lanes.flushed(get('sum'), (constant) => this.constants.value(constant));
    const along = this.alongRow(get('sums'), get('values'), columns, (offset, length) => [
      ...this.sum(separation.along, false, offset + margin * bytes, offset),
      store(get('to'), offset, lanes.cut(flushed, length)),
    ]);
    return this.byRow('convolve', ...across, ...along);
  }

  /** Sums groups in the local `sum`, perhaps going on from what that holds. The offsets are from the locals `from` and `to`. */
  private sum(groups: readonly Group[], goesOn: boolean, from: number, to: number): Code[] {
    const { math, bytes } = this.lanes;
    return groups.flatMap((group, i) => {
      const weight = access(`v128.load${8 * bytes}_splat`, get('weights'), this.groups.indexOf(group) * bytes);
      const values = group.steps.map((step) => load(get('from'), from + step * bytes));
      const term = math.mul(this.constants.value(weight), pairwise(math.add, values));
      const line = set('sum', goesOn || i > 0 ? math.add(get('sum'), term) : term);
      return i > 0 && i % MOST_GROUPS === 0 ? [store(get('to'), to, get('sum')), line] : [line];
    });
  }

  /** Runs `body` for each vector of some sites, with its offset from the locals `from` and `to` and its lanes in use. */
  private alongRow(from: Code, to: Code, sites: number, body: (offset: number, length: number) => Code[]): Code[] {
    const { count, bytes } = this.lanes;
    const turn = count * (this.groups.length > 2 * MOST_GROUPS ? 1 : UNROLL);
    const looped = sites - (sites % turn);
    const vectors = (length: number): Code[] =>
      Array.from({ length: Math.ceil(length / count) }, (_, i) =>
        body(i * VECTOR_BYTES, Math.min(count, length - i * count)),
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
  }

  private byRow(name: string, ...body: Code[]): Code {
    const { layout, constants } = this;
    const { bytes } = this.lanes;
    const advance = [increase('values', layout.stride * bytes), increase('padded', layout.paddedStride * bytes)];
    return func(
      {
        name,
        exported: true,
        parameters: { values: 'i32', padded: 'i32', rows: 'i32', sums: 'i32', weights: 'i32' },
        locals: { from: 'i32', to: 'i32', end: 'i32', sum: 'v128', ...constants.locals },
      },
      ...constants.lines,
      repeat('rows', ...body, ...advance),
    );
  }
}
