import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';
import type { Bounds } from '../../numerics/explicit/backend.js';

/** A field's bounds, for a solver that does not have them. */
export function scanBounds({ grid, values }: Field): Bounds {
  let lower = 0;
  let upper = 0;
  for (const start of grid.rowStarts) {
    for (let site = start, end = start + grid.rowLength; site < end; site++) {
      const value = values[site];
      if (value < lower) lower = value;
      else if (!(value <= upper) && !Number.isNaN(upper)) upper = value;
    }
  }
  return { lower, upper };
}

/** The first site in lattice order whose value passes a test. */
export function findSite({ grid, values }: Field, test: (value: number) => boolean): Point | undefined {
  for (const start of grid.rowStarts) {
    for (let site = start; site < start + grid.rowLength; site++) if (test(values[site])) return grid.position(site);
  }
  return undefined;
}
