import type { Field } from '../../lattice/field.js';
import { extendedAxes } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Terms } from '../../stability/ledger/terms.js';
import { wallName } from '../../stability/walls/flows.js';
import { replayingAuditor } from '../shared/replaying.js';
import type { AuditorFactory } from '../solver.js';
import { stencilOf, stencilSettings } from './stencil.js';

export const auditor: AuditorFactory = ({ fields }, index, context) =>
  replayingAuditor(index, context, ({ field, secrete }) => {
    const { secretion, diffusion, decay } = fields[index];
    return [secrete(secretion), ...(diffusion || decay ? [averagingTally(fields[index], field)] : [])];
  });

/** A function that tallies what the kernel solver's average will do to a field's present values. */
function averagingTally(spec: FieldSpec, field: Field): (terms: Terms) => void {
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
