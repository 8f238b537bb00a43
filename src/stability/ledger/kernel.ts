import type { Field } from '../../lattice/field.js';
import { extendedAxes } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';
import { stencilOf, stencilSettings } from '../../solvers/kernel/stencil.js';
import { wallName } from '../walls/flows.js';
import type { Terms } from './terms.js';

/** A function that tallies what the kernel solver's average will do to a field's present values. */
export function averagingTally(spec: FieldSpec, field: Field): (terms: Terms) => void {
  const { grid } = field;
  const { dim, periodic } = grid;
  const { blockSize } = stencilSettings(spec, dim);
  const stencil = stencilOf(spec, dim);
  const kept = stencil.reduce((sum, { weight }) => sum + weight, 0);
  const blockVolume = blockSize ** extendedAxes(dim).length;
  const openAxes = extendedAxes(dim).filter((axis) => !periodic[axis]);
  const reach = blockSize * stencil.reduce((most, { offset: { x, y, z } }) => Math.max(most, Math.hypot(x, y, z)), 0);

  return (terms) => {
    if (blockSize > 1) terms.coarseGrained -= field.total();
    grid.forEachSite((site, x, y, z) => {
      if (x % blockSize || y % blockSize || z % blockSize) return;
      const amount = blockVolume * field.values[site];
      if (blockSize > 1) terms.coarseGrained += amount;
      terms.decayed -= spec.decay ? (1 - kept) * amount : 0;

      const from = { x, y, z };
      if (openAxes.every((axis) => from[axis] >= reach && from[axis] + reach < dim[axis])) return;
      for (const { offset, weight } of stencil) {
        const reached = (axis: keyof typeof from): number => from[axis] - blockSize * offset[axis];
        const axis = openAxes.find((axis) => reached(axis) < 0 || reached(axis) >= dim[axis]);
        if (axis) terms[wallName({ axis, end: reached(axis) < 0 ? 'min' : 'max' })] -= weight * amount;
      }
    });
  };
}
