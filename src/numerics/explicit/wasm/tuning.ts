import { AXES, extendedAxes } from '../../../lattice/geometry.js';
import type { Rows } from '../rows.js';
import type { Stage } from '../update.js';
import type { KernelPlan } from './code/kernel.js';
import type { Shape } from './shape.js';
import { MOST_DEPTH, slabCount } from './tiling.js';

/** The site updates that make a pass worth waking a thread for. */
const LEAST_WORK = 2 ** 17;

/** And those in all its passes that pay for moving a thread's share of the fields to its core and back. */
const LEAST_TOTAL_WORK = 2 ** 18;

/** Thinner bands leave too little room for several substeps in a pass. */
const LEAST_BAND_SLABS = 8;

/**
 * As many rows and vectors at a time as sixteen vector registers allow. Each height is even, since one strip can
 * follow another on a hexagonal lattice only if both start with the same kind of row.
 */
export function stripOf({ geometry, updates }: Shape): Pick<KernelPlan, 'height' | 'unroll'> {
  const [{ transport, reaction }] = updates;
  if (updates.some((update) => update.reaction?.precision === 'single')) return { height: 2, unroll: 2 };
  if (updates.length > 1 || reaction || !transport) return { height: 2, unroll: 1 };
  if (extendedAxes(geometry.dim).length === AXES.length) return { height: 2, unroll: 2 };
  return 'half' in transport.faces ? { height: 2, unroll: 4 } : { height: 4, unroll: 2 };
}

/** About what a site takes in all the arrays that a stage walks through. */
export function siteBytes({ updates }: Stage): number {
  const arrays = updates.flatMap(({ field: { values }, sources, start }) => [
    values,
    values,
    sources?.bySite,
    start?.drift,
    sources && start?.values,
  ]);
  return arrays.reduce((bytes, array) => bytes + (array?.BYTES_PER_ELEMENT ?? 0), 0);
}

/** The threads that a stage can keep busy. */
export function bandCount({ updates, repeats }: Stage, layout: Rows, threads: number): number {
  const inSubstep = layout.columns * layout.rows * layout.layers * updates.length;
  const worthwhile = inSubstep * Math.min(Math.min(repeats, MOST_DEPTH) / LEAST_WORK, repeats / LEAST_TOTAL_WORK);
  return Math.max(1, Math.floor(Math.min(threads, worthwhile, slabCount(layout) / LEAST_BAND_SLABS)));
}
