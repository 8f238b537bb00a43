import { wrap } from '../../lattice/geometry.js';
import type { Entry } from './sparse.js';

/** The unknowns stop one short of a `value` end, where the solution is 0, and include a `derivative` end. */
export type EndCondition = 'value' | 'derivative';
export type Ends = 'periodic' | readonly [min: EndCondition, max: EndCondition];

/**
 * The eigenvectors of the second difference along one axis, as a product of three matrices: `fold`, a discrete Fourier
 * transform, and `unfold`. It takes the amplitudes of the modes to the values of the unknowns.
 *
 * The product is real, so one complex transform serves two lines. The modes are orthonormal when a derivative end
 * counts half.
 */
export interface Modes {
  /** The length of the Fourier transform. One more slot, at this index, passes it by. */
  readonly period: number;
  readonly fold: readonly Entry[];
  readonly unfold: readonly Entry[];
}

export function unknownCount(ends: Ends, intervals: number): number {
  return ends === 'periodic' ? intervals : intervals + 1 - ends.filter((end) => end === 'value').length;
}

/** For each mode, what minus the second difference multiplies it by. */
export function eigenvalues(ends: Ends, intervals: number): Float64Array {
  const halfWaves = (mode: number): number => {
    if (ends === 'periodic') return 2 * mode;
    return mode + ends.filter((end) => end === 'value').length / 2;
  };
  return Float64Array.from(
    { length: unknownCount(ends, intervals) },
    (_, mode) => 4 * Math.sin((Math.PI * halfWaves(mode)) / (2 * intervals)) ** 2,
  );
}

export function modesOf(ends: Ends, intervals: number): Modes {
  if (ends === 'periodic') return hartleyModes(intervals);
  if (ends[0] !== ends[1]) return quarterWaveModes(intervals, ends[0] === 'value');
  return ends[0] === 'value' ? sineModes(intervals) : cosineModes(intervals);
}

function hartleyModes(period: number): Modes {
  return {
    period,
    fold: each(period, (mode) => [real(mode, mode, Math.sqrt(1 / period))]),
    unfold: each(period, (site) => wave(period, site, site, 1, 1)),
  };
}

/** Makhoul's method for the DCT-II: even modes fill the slots from the front, and odd ones from the back. */
function quarterWaveModes(period: number, mirrored: boolean): Modes {
  const slot = (mode: number): number => (mode % 2 === 0 ? mode / 2 : period - (mode + 1) / 2);
  return {
    period,
    fold: each(period, (mode) => [real(slot(mode), mode, Math.sqrt(2 / period))]),
    unfold: each(period, (site) => {
      const phase = (Math.PI * site) / (2 * period);
      return wave(period, mirrored ? period - 1 - site : site, site, Math.cos(phase), -Math.sin(phase));
    }),
  };
}

/**
 * Cooley, Lewis and Welch's method for the DST-I. Even modes are whole sine waves. An odd mode times 2 sin(πi / period)
 * is a difference of two whole cosine waves.
 */
function sineModes(period: number): Modes {
  const scale = Math.sqrt(2 / period);
  return {
    period,
    fold: each(period - 1, (column) => {
      const mode = column + 1;
      if (mode % 2 === 0) return pair(period, column, mode / 2, scale, -scale);
      return [
        ...pair(period, column, (mode - 1) / 2, scale, scale),
        ...pair(period, column, (mode + 1) / 2, -scale, -scale),
      ];
    }),
    unfold: each(period - 1, (row) => wave(period, row, row + 1, halfCosecant(row + 1, period), 1)),
  };
}

/** The same for the DCT-I. The sine vanishes at both ends, so there the odd modes are summed in the passing slot. */
function cosineModes(period: number): Modes {
  return {
    period,
    fold: each(period + 1, (mode) => {
      const scale = Math.sqrt((mode % period === 0 ? 1 : 2) / period);
      if (mode % 2 === 0) return pair(period, mode, mode / 2, scale, scale);
      return [
        ...pair(period, mode, (mode + 1) / 2, scale, -scale),
        ...pair(period, mode, (mode - 1) / 2, -scale, scale),
        real(period, mode, scale),
      ];
    }),
    unfold: each(period + 1, (site) => {
      if (site % period === 0) return [real(site, 0, 1), real(site, period, site === 0 ? 1 : -1)];
      return wave(period, site, site, 1, halfCosecant(site, period));
    }),
  };
}

function halfCosecant(site: number, period: number): number {
  return 1 / (2 * Math.sin((Math.PI * site) / period));
}

/** Shares a column between a slot and its mirror image. Equal weights make a cosine, and opposite ones a sine. */
function pair(period: number, column: number, slot: number, weight: number, mirrorWeight: number): Entry[] {
  return [real(wrap(slot, period), column, weight / 2), real(wrap(-slot, period), column, mirrorWeight / 2)];
}

/** A row that gives a mix of the cosine sum and the sine sum of the slots at one frequency. */
function wave(period: number, row: number, frequency: number, cosine: number, sine: number): Entry[] {
  return [
    { row, column: frequency, re: cosine / 2, im: sine / 2 },
    { row, column: wrap(-frequency, period), re: cosine / 2, im: -sine / 2 },
  ];
}

function real(row: number, column: number, re: number): Entry {
  return { row, column, re, im: 0 };
}

function each(count: number, entries: (index: number) => Entry[]): Entry[] {
  return Array.from({ length: count }, (_, index) => entries(index)).flat();
}
