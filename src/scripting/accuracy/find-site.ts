import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';

/** The first site in lattice order whose value passes a test, when it is rounded as its field's bounds are. */
export function findSite({ grid, values }: Field, test: (value: number) => boolean): Point | undefined {
  for (const start of grid.rowStarts) {
    for (let site = start; site < start + grid.rowLength; site++)
      if (test(Math.fround(values[site]))) return grid.position(site);
  }
  return undefined;
}
