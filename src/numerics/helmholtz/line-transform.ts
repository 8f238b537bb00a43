import type { Allocator } from '../workspace.js';
import { planFourier } from './fourier.js';
import { BATCH, type HelmholtzKernels, type Lines } from './kernels.js';
import { modesOf, unknownCount, type Ends } from './modes.js';
import { compress, transposed, type Entry } from './sparse.js';

/** What the parts of the direct solver are built with. */
export interface Tools {
  readonly arena: Allocator;
  readonly kernels: HelmholtzKernels;
}

/** Takes a batch of lines, in place, between values at the unknowns and amplitudes of the modes. */
export interface LineTransform {
  readonly toModes: (lines: Lines) => void;
  readonly toSites: (lines: Lines) => void;
}

export function createLineTransform(ends: Ends, intervals: number, { arena, kernels }: Tools): LineTransform {
  const count = unknownCount(ends, intervals);
  const { period, fold, unfold } = modesOf(ends, intervals);
  const plan = planFourier(period, arena);
  const batch = arena.allocate(Float64Array, (plan.length + 1) * BATCH);

  /** The order of the plan's inputs and outputs goes into the sparse matrices, and so costs nothing. */
  const around = (before: readonly Entry[], after: readonly Entry[]): LineTransform['toModes'] => {
    const inward = before.map((entry) => ({
      ...entry,
      row: entry.row === period ? plan.length : plan.input(entry.row),
    }));
    const outward = after.map((entry) => ({
      ...entry,
      column: entry.column === period ? plan.length : plan.output(entry.column),
    }));
    const [enter, leave] = [compress(inward, plan.length + 1, arena), compress(outward, count, arena)];
    return kernels.transformer({ enter, steps: plan.steps, leave, batch });
  };

  // The Fourier matrix is symmetric, so the way back is the transpose of each of the other two.
  return { toSites: around(fold, unfold), toModes: around(transposed(unfold), transposed(fold)) };
}
