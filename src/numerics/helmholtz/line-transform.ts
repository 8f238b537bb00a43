import type { Allocator } from '../workspace.js';
import { planFourier } from './fourier.js';
import type { Transform } from './kernels.js';
import { modesOf, unknownCount, type Ends } from './modes.js';
import { compress, transposed, type Entry } from './sparse.js';

/** Takes a batch of lines, in place, between values at the unknowns and amplitudes of the modes. */
export interface LineTransform {
  readonly toModes: Transform;
  readonly toSites: Transform;
}

export function planLineTransform(ends: Ends, intervals: number, arena: Allocator): LineTransform {
  const count = unknownCount(ends, intervals);
  const { period, fold, unfold } = modesOf(ends, intervals);
  const plan = planFourier(period, arena);

  /** The order of the plan's inputs and outputs goes into the sparse matrices, and so costs nothing. */
  const around = (before: readonly Entry[], after: readonly Entry[]): Transform => {
    const inward = before.map((entry) => ({
      ...entry,
      row: entry.row === period ? plan.length : plan.input(entry.row),
    }));
    const outward = after.map((entry) => ({
      ...entry,
      column: entry.column === period ? plan.length : plan.output(entry.column),
    }));
    const [enter, leave] = [compress(inward, plan.length + 1, arena), compress(outward, count, arena)];
    return { enter, steps: plan.steps, leave };
  };

  // The Fourier matrix is symmetric, so the way back is the transpose of each of the other two.
  return { toSites: around(fold, unfold), toModes: around(transposed(unfold), transposed(fold)) };
}
