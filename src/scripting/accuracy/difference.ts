import type { Field } from '../../lattice/field.js';
import { zerosLike } from '../../lattice/precision.js';
import type { Scalars } from '../../plot/fields/subject.js';

/** `factor × (field − other)` at each site. */
export function difference(name: string, field: Field, other: Field, factor = 1): Scalars {
  const wider = field.precision === 'double' ? field.values : other.values;
  return {
    name,
    grid: field.grid,
    values: zerosLike(wider).map((_, site) => factor * (field.values[site] - other.values[site])),
  };
}

/** The largest magnitude on the lattice. It is infinite if any value is not finite. */
export function largest({ grid, values }: Scalars): number {
  let most = 0;
  grid.forEachSite((site) => (most = Math.max(most, Math.abs(values[site]))));
  return Number.isNaN(most) ? Infinity : most;
}
