import { HEXAGONAL_PERIOD } from '../../../lattice/geometry.js';
import { FLOAT_BYTES } from '../../wasm/instructions.js';
import type { Rows } from '../rows.js';
import type { Stage } from '../update.js';
import type { KernelPlan } from './code/kernel.js';
import type { Shape } from './shape.js';
import { slabCount } from './tiling.js';

/** The site updates that are worth waking a thread for. */
const LEAST_WORK = 2 ** 21;

/** Thinner bands leave too little room for several substeps in a pass. */
const LEAST_BAND_SLABS = 8;

/** As many rows and vectors at a time as sixteen vector registers allow. */
export function stripOf({ geometry, updates }: Shape): Pick<KernelPlan, 'height' | 'unroll'> {
  const light = updates.length === 1 && updates[0].transport && !updates[0].reaction;
  // One strip follows another only if both start with the same kind of row.
  const least = geometry.latticeType === 'hexagonal' ? HEXAGONAL_PERIOD.y : 1;
  return { height: light ? 4 : least, unroll: 1 };
}

/** What a site takes in all the arrays that a kernel walks through. */
export function siteBytes({ updates, codes }: Shape): number {
  const floats = updates.reduce((sum, { sources }) => sum + (sources?.bySite === undefined ? 2 : 3), 0);
  return floats * FLOAT_BYTES + (codes ? Uint16Array.BYTES_PER_ELEMENT : 0);
}

/** The threads that a stage can keep busy. */
export function bandCount({ updates, repeats }: Stage, layout: Rows, threads: number): number {
  const work = layout.columns * layout.rows * layout.layers * updates.length * Math.min(repeats, 16);
  return Math.max(1, Math.floor(Math.min(threads, work / LEAST_WORK, slabCount(layout) / LEAST_BAND_SLABS)));
}
