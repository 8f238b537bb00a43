import { wrap } from '../../lattice/geometry.js';
import type { Allocator } from '../workspace.js';
import { polar } from './complex.js';
import { inverseModulo, primePowers } from './factors.js';
import { isUnrolled, type Pass, type UnrolledRadix } from './kernels.js';

/** A pass that is yet to be told which blocks to work on. */
export type Stage = Omit<Pass, 'blocks'>;

/** The relative time of a pass for each position, as measured. Five points or more do not fit in the registers. */
const COSTS: Record<UnrolledRadix, Record<'plain' | 'split' | 'filter', number>> = {
  2: { plain: 20, split: 32, filter: 48 },
  3: { plain: 26, split: 41, filter: 78 },
  4: { plain: 25, split: 47, filter: 85 },
  5: { plain: 52, split: 82, filter: 180 },
  7: { plain: 81, split: 128, filter: 295 },
  8: { plain: 50, split: 86, filter: 195 },
};

function costOf(radix: number, butterfly: 'plain' | 'split' | 'filter'): number {
  return isUnrolled(radix) ? COSTS[radix][butterfly] : 15 * radix - 10 + (butterfly === 'split' ? 35 : 0);
}

/**
 * A Fourier transform as Good and Thomas arrange it: on an array with one dimension for each prime, which need no twiddle
 * factors between them. Each dimension is split by Cooley and Tukey's method, and left in digit-reversed order.
 */
export class Factoring {
  private readonly dimensions: readonly { readonly size: number; readonly radices: readonly number[] }[];

  constructor(readonly length: number) {
    // A convolution does the most work in the last pass, and radix 3 has the registers for it.
    this.dimensions = primePowers(length)
      .toSorted((a, b) => Number(a.prime === 3) - Number(b.prime === 3))
      .map(({ prime, power }) => ({ size: power, radices: radicesOf(prime, power) }));
  }

  /** For each position. */
  get cost(): number {
    const costs = this.dimensions.flatMap(({ radices }) =>
      radices.map((radix, i) => costOf(radix, i < radices.length - 1 ? 'split' : 'plain')),
    );
    return costs.reduce((sum, cost) => sum + cost, 0);
  }

  /** Of going there and back through a filter. */
  get convolutionCost(): number {
    const last = this.dimensions.at(-1)!.radices.at(-1)!;
    return isUnrolled(last) ? 2 * (this.cost - costOf(last, 'plain')) + costOf(last, 'filter') : Infinity;
  }

  /** Where an input lies. */
  position(index: number): number {
    return this.dimensions.reduce((position, { size }) => position * size + wrap(index, size), 0);
  }

  /** Where an output lies, if the transform is one dimension of a longer one of length `period`. */
  frequencyPosition(frequency: number, period: number): number {
    let position = 0;
    for (const { size, radices } of this.dimensions) {
      let digits = (frequency * inverseModulo(period / size, size)) % size;
      for (const radix of radices) {
        position = position * radix + (digits % radix);
        digits = Math.floor(digits / radix);
      }
    }
    return position;
  }

  /** The passes for `width` transforms that are interleaved. */
  stages(width: number, arena: Allocator): Stage[] {
    let span = this.length * width;
    return this.dimensions.flatMap(({ size, radices }) => {
      const below = span / size;
      return radices.map((radix): Stage => {
        span /= radix;
        const factors = arena.allocate(Float64Array, span > below ? 2 * span * radix : 0);
        for (let i = 0; i < factors.length / 2; i++) {
          const { re, im } = polar(
            (-2 * Math.PI * Math.floor(i / radix / below) * (i % radix) * below) / (span * radix),
          );
          factors.set([re, im], 2 * i);
        }
        return { butterfly: span > below ? 'split' : 'plain', radix, span, factors, roots: rootsOf(radix, arena) };
      });
    });
  }
}

function radicesOf(prime: number, power: number): number[] {
  if (prime === 2 && power <= 8) return [power];
  const radix = prime === 2 ? 4 : prime;
  return power === radix ? [radix] : [radix, ...radicesOf(prime, power / radix)];
}

function rootsOf(radix: number, arena: Allocator): Float64Array {
  const half = isUnrolled(radix) ? 0 : (radix - 1) / 2;
  const roots = arena.allocate(Float64Array, 2 * half * half);
  for (let i = 0; i < half * half; i++) {
    const { re, im } = polar((2 * Math.PI * (((Math.floor(i / half) + 1) * ((i % half) + 1)) % radix)) / radix);
    roots.set([re, im], 2 * i);
  }
  return roots;
}
