import type { Field } from '../../lattice/field.js';
import type { VectorFieldPolarizationSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import type { Energy, EnergyContext } from './energy.js';

/** Gives the field its first values: (x, y, 0) at each site. */
export function startPolarization([alongX, alongY]: readonly Field[]): void {
  alongX.grid.forEachSite((site, x, y) => {
    alongX.values[site] = x;
    alongY.values[site] = y;
  });
}

/** Rewards a cell for moving along the vector at its centre, in either sense: −|λ v·shift|. */
export function vectorFieldPolarization(
  { field, lambda }: VectorFieldPolarizationSpec,
  context: EnergyContext,
): Energy {
  const { centres } = context.tissue;
  const [alongX, alongY, alongZ] = context.surroundings.vectorField(field).components;
  const reward = (cell: Cell | null, site: number, change: 1 | -1): number => {
    if (cell === null) return 0;
    const centre = centres.siteOf(cell);
    const { x, y, z } = centres.shift(cell, site, change);
    return Math.abs(lambda * (alongX.values[centre] * x + alongY.values[centre] * y + alongZ.values[centre] * z));
  };
  return { change: ({ target, gainer, loser }) => -reward(gainer, target, 1) - reward(loser, target, -1) };
}
