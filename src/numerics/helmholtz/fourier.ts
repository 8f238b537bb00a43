import type { Allocator } from '../workspace.js';
import { wrap } from '../../lattice/geometry.js';
import { polar, times, type Complex } from './complex.js';
import { referenceKernels } from './reference-kernels.js';
import { BATCH, CHIRP_RADICES, RADICES, type Butterfly, type Pass, type Radix } from './kernels.js';

/** Where one input or output of a transform lies in its batch, and what to multiply it by on the way. */
export interface Port {
  readonly position: number;
  readonly factor: Complex;
}

/** A discrete Fourier transform. The passes work in place on `length` positions, of which the unused start at 0. */
export interface FourierPlan {
  readonly length: number;
  readonly passes: readonly Pass[];
  inputs(slot: number): Port[];
  output(frequency: number): Port;
}

const ONE: Complex = { re: 1, im: 0 };

/** The positions of a batch that fit in a first-level cache, with room to spare. */
const CACHED_POSITIONS = 450;

/** The relative time of one pass, as measured. Five points or more do not fit in the registers. */
const PASS_COST: Record<(typeof CHIRP_RADICES)[number], number> = { 2: 1.5, 3: 2.1, 4: 2.2, 5: 4.4 };

/** A plan for any period, in O(n log n). */
export function planFourier(period: number, arena: Allocator): FourierPlan {
  const radices = factorize(period, RADICES);
  if (!radices) return planChirp(period, arena);
  return {
    length: period,
    passes: depthFirst(splittingPasses(period, radices, arena)),
    inputs: (position) => [{ position, factor: ONE }],
    output: (frequency) => ({ position: digitReversed(frequency, period, radices), factor: ONE }),
  };
}

/** Bluestein's method: the transform as a convolution with a chirp, padded to a length that factors well. */
function planChirp(period: number, arena: Allocator): FourierPlan {
  const { length, radices } = cheapestLength(2 * period - 1);
  const chirp = (index: number): Complex => polar((-Math.PI * (index ** 2 % (2 * period))) / period);
  const passes = splittingPasses(length, radices, arena);

  const response = new Float64Array(length * BATCH);
  for (let lag = 1 - period; lag < period; lag++) {
    response[wrap(lag, length) * BATCH] = chirp(lag).re / length;
    response[wrap(lag, length) * BATCH + BATCH / 2] = -chirp(lag).im / length;
  }
  referenceKernels.passes(passes, response)();
  const spectrum = arena.allocate(Float64Array, 2 * length);
  spectrum.forEach((_, i) => (spectrum[i] = response[(i * BATCH) / 2]));

  const splits = passes.slice(0, -1);
  const filter: Pass = { ...passes[splits.length], butterfly: 'filter', factors: spectrum };
  const merges = splits.toReversed().map((pass): Pass => ({ ...pass, butterfly: 'merge' }));
  const convolution = depthFirst([...splits, filter, ...merges]);
  // Half of the input is padding, so an opening pass of radix 2 would only copy. The ports do that instead.
  const opensByCopying = splits[0].radix === 2;
  const copyOf = (slot: number): Port => ({
    position: slot + length / 2,
    factor: times(chirp(slot), polar((-2 * Math.PI * slot) / length)),
  });
  return {
    length,
    passes: opensByCopying ? convolution.slice(1) : convolution,
    inputs: (slot) => [{ position: slot, factor: chirp(slot) }, ...(opensByCopying ? [copyOf(slot)] : [])],
    // The merges transform forwards as well, which gives the inverse transform in reverse order.
    output: (frequency) => ({ position: wrap(-frequency, length), factor: chirp(frequency) }),
  };
}

/** These leave their output in digit-reversed order, and no pass is spent on sorting it. */
function splittingPasses(length: number, radices: readonly Radix[], arena: Allocator): Pass[] {
  let span = length;
  return radices.map((radix) => {
    span /= radix;
    const factors = arena.allocate(Float64Array, 2 * span * radix);
    for (let i = 0; i < span * radix; i++) {
      const { re, im } = polar((-2 * Math.PI * Math.floor(i / radix) * (i % radix)) / (span * radix));
      factors.set([re, im], 2 * i);
    }
    const butterfly: Butterfly = span > 1 ? 'split' : 'plain';
    return { butterfly, radix, start: 0, length, span, factors };
  });
}

/** A split leaves independent blocks. Finishing one before the next keeps a long transform in the fastest cache. */
function depthFirst(passes: readonly Pass[]): readonly Pass[] {
  const [split] = passes;
  if (passes.length < 2 || split.length <= CACHED_POSITIONS) return passes;
  const merges = passes.slice(-1).filter(({ butterfly }) => butterfly === 'merge');
  const inner = passes.slice(1, passes.length - merges.length);
  const within = (offset: number, pass: Pass): Pass => ({
    ...pass,
    start: split.start + offset,
    length: split.span,
    factors: pass.butterfly === 'filter' ? pass.factors.subarray(2 * offset) : pass.factors,
  });
  const blocks = Array.from({ length: split.radix }, (_, i) => inner.map((pass) => within(i * split.span, pass)));
  return [split, ...blocks.flatMap(depthFirst), ...merges];
}

function digitReversed(index: number, length: number, radices: readonly Radix[]): number {
  let position = 0;
  for (const radix of radices) {
    length /= radix;
    position += (index % radix) * length;
    index = Math.floor(index / radix);
  }
  return position;
}

function factorize<Factor extends Radix>(length: number, factors: readonly Factor[]): Factor[] | undefined {
  const radices: Factor[] = [];
  for (const radix of factors) {
    for (; length % radix === 0; length /= radix) radices.push(radix);
  }
  return length === 1 ? radices : undefined;
}

/** A radix of 2 comes first, where a convolution gets half of it for nothing. */
function cheapestLength(least: number): { length: number; radices: Radix[] } {
  let best = { length: least, radices: [] as Radix[], cost: Infinity };
  for (let length = least; length < 2 * least; length++) {
    const radices = factorize(length, CHIRP_RADICES);
    if (!radices) continue;
    const cost = length * radices.reduce((sum, radix) => sum + PASS_COST[radix], 0);
    const twoFirst = radices.toSorted((a, b) => Number(b === 2) - Number(a === 2));
    if (cost < best.cost) best = { length, radices: twoFirst, cost };
  }
  return best;
}
