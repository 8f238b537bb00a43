import type { Allocator } from '../workspace.js';
import { times } from './complex.js';
import { planFourier, type Port } from './fourier.js';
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
  const passing: Port = { position: plan.length, factor: { re: 1, im: 0 } };
  const batch: Lines = { values: arena.allocate(Float64Array, (plan.length + 1) * BATCH), start: 0, stride: BATCH };
  const transform = kernels.passes(plan.passes, batch.values);

  /** The order of the plan's inputs and outputs and their factors go into the sparse matrices, and so cost nothing. */
  const around = (before: readonly Entry[], after: readonly Entry[]): LineTransform['toModes'] => {
    const inward = before.flatMap((entry): Entry[] => {
      const ports = entry.row === period ? [passing] : plan.inputs(entry.row);
      return ports.map(({ position, factor }) => ({ row: position, column: entry.column, ...times(entry, factor) }));
    });
    const outward = after.map((entry): Entry => {
      const { position, factor } = entry.column === period ? passing : plan.output(entry.column);
      return { row: entry.row, column: position, ...times(entry, factor) };
    });
    const [enter, leave] = [compress(inward, plan.length + 1, arena), compress(outward, count, arena)];
    return (lines) => {
      // Sources tend to fill a small part of the lattice.
      if (kernels.isZero(lines, count)) return;
      kernels.multiply(enter, lines, batch);
      transform();
      kernels.multiply(leave, batch, lines);
    };
  };

  // The Fourier matrix is symmetric, so the way back is the transpose of each of the other two.
  return { toSites: around(fold, unfold), toModes: around(transposed(unfold), transposed(fold)) };
}
