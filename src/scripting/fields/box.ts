import { AXES, formatDim, type Axis } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { checkOptions, type OptionRule } from '../../model/checks.js';
import { shown } from '../../model/words.js';

/** One index, or those from `start` up to but not including `end`: Python's `start:end:stride`. */
export type Slice = number | readonly [start: number, end: number, stride?: number];

/** A block of sites. An axis that is left out is taken whole. */
export interface Box {
  /** The indices along x. */
  readonly x?: Slice;
  /** The indices along y. */
  readonly y?: Slice;
  /** The indices along z. */
  readonly z?: Slice;
}

const SLICE: OptionRule = [
  'an index, [start, end] or [start, end, stride]',
  (slice) =>
    Number.isFinite(slice) || (Array.isArray(slice) && [2, 3].includes(slice.length) && slice.every(Number.isFinite)),
];

/** Visits the sites of a box, x fastest. A box that leaves the lattice throws before any is visited. */
export function forEachSiteIn(grid: Grid, box: Box, visit: (site: number) => void): void {
  checkOptions(box, { x: SLICE, y: SLICE, z: SLICE });
  const [xs, ys, zs] = AXES.map((axis) => indices(grid, axis, box[axis] ?? [0, grid.dim[axis]]));
  for (const z of zs) for (const y of ys) for (const x of xs) visit(grid.site(x, y, z));
}

function indices({ dim }: Grid, axis: Axis, slice: Slice): number[] {
  const [start, end, stride = 1] = (typeof slice === 'number' ? [slice, slice + 1] : (slice as readonly number[])).map(
    Math.round,
  );
  if (start < 0 || end < 0 || start > dim[axis] || end > dim[axis]) {
    const fix = `indices run from 0 to ${dim[axis] - 1}, and an end is not included`;
    throw new RangeError(`${axis}: ${shown(slice)} is off the ${formatDim(dim)} lattice; ${fix}`);
  }
  if (start > end || stride < 1) {
    throw new RangeError(`${axis}: ${shown(slice)} runs backwards; put the start first, with a stride of 1 or more`);
  }
  return Array.from({ length: Math.ceil((end - start) / stride) }, (_, i) => start + i * stride);
}
