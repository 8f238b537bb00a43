import type { Tap } from './kernels.js';

/** Values that are added up and then weighted, by their changes of index. */
export interface Group {
  readonly weight: number;
  readonly steps: number[];
}

/**
 * A stencil as two passes. A Gaussian is the product of a factor along the row and one across it, and the sections of
 * a ball lie one inside another. So the first pass sums each section, and the second adds up one of them for each column.
 */
export interface Separation {
  /** For each row of sums, what it adds to the one before. */
  readonly across: Group[][];
  /** Its steps are in the rows of sums. */
  readonly along: Group[];
}

/** `stride` is that of the rows of sums. */
export function separate(taps: readonly Tap[], stride: number): Separation {
  const sizes = new Map<number, number>();
  for (const { along } of taps) sizes.set(along, (sizes.get(along) ?? 0) + 1);
  const sections = [...new Set(sizes.values())].sort((a, b) => a - b);
  const [centre] = taps;
  const middle = taps.filter(({ along }) => along === 0);
  return {
    across: sections.map((size, i) => grouped(middle.slice(sections[i - 1] ?? 0, size), ({ across }) => across, 1)),
    along: grouped(
      taps.filter(({ across }) => across === 0),
      ({ along }) => sections.indexOf(sizes.get(along)!) * stride + along,
      centre.weight || 1,
    ),
  };
}

/** Joins the taps that have one weight, which is given in `unit`s. */
function grouped(taps: readonly Tap[], stepOf: (tap: Tap) => number, unit: number): Group[] {
  const groups = new Map<number, number[]>();
  for (const tap of taps) (groups.get(tap.weight) ?? groups.set(tap.weight, []).get(tap.weight)!).push(stepOf(tap));
  return Array.from(groups, ([weight, steps]) => ({ weight: weight / unit, steps }));
}
