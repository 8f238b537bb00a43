import { name, real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, requiredAttribute, requiredChild } from '../../settings/tags.js';
import { overBothSides, type Side } from '../move.js';
import { abs, branch, dot, mul, round, sub, vectorOf, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';

const SETTINGS = {
  /** The name of the vector field that it creates. */
  field: requiredChild('Field', requiredAttribute('Name', name)),
  /** How strongly cells move along the field's vectors. */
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

function create(
  { field, lambda }: VectorFieldPolarizationSpec,
  { tissue, memory, surroundings }: EnergyContext,
): Energy {
  const { records } = memory;
  const components = surroundings.vectorField(field).components.map((component) => memory.field(component));
  records.need('centres');
  const reward = (cell: Side, site: Value): Value => {
    const centre = tissue.space.siteAt(records.centreOf(cell.slot), round);
    const guide = vectorOf(components.map((valueAt) => valueAt(centre)));
    return abs(mul(lambda, dot(guide, records.shift(cell, site))));
  };
  return {
    staged: {
      change: (move) => overBothSides(move, (cell) => branch(cell.slot, () => sub(0, reward(cell, move.target)))),
    },
  };
}
