import { name, real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, requiredAttribute, requiredChild } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';

const SETTINGS = {
  /** The name of the vector field that it creates. */
  field: requiredChild('Field', requiredAttribute('Name', name)),
  lambda: child('PolarizationLambda', real, 0),
};

/** Rewards a cell for moving along the vector at its centre, in either sense: −|λ v·shift|. */
export interface VectorFieldPolarizationSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'VectorFieldPolarization';
}

export const vectorFieldPolarization: EnergyKind<VectorFieldPolarizationSpec> = {
  name: 'VectorFieldPolarization',
  settings: SETTINGS,
  fields: ({ field }) => [field],

  /** Gives a new field its first values: (x, y, 0) at each site. */
  setUp({ field }, { surroundings }, before) {
    if (field === before?.field) return;
    const [alongX, alongY] = surroundings.vectorField(field).components;
    alongX.grid.forEachSite((site, x, y) => {
      alongX.values[site] = x;
      alongY.values[site] = y;
    });
  },

  create,
};

function create({ field, lambda }: VectorFieldPolarizationSpec, context: EnergyContext): Energy {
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
