import type { Field } from '../lattice/field.js';
import type { Point } from '../lattice/geometry.js';
import type { Bounds } from '../numerics/explicit/backend.js';

/** A field is no longer finite. The simulation stays as the solvers left it. */
export class DivergenceError extends Error {
  override readonly name = 'DivergenceError';

  /** @internal */
  constructor(
    readonly field: string,
    /** The step in which it happened, counted from 0. */
    readonly mcs: number,
    /** The first site that is not finite. */
    readonly site: Point,
  ) {
    const { x, y, z } = site;
    super(
      `field ${field} is not finite at step ${mcs}, first at site [${x}, ${y}, ${z}]; ` +
        'take smaller time steps, or look for a term that grows without bound or divides by zero',
    );
  }
}

/** With the solver's own `bounds`, a sound field is not read at all. */
export function checkFinite(field: Field, mcs: number, bounds?: Bounds): void {
  if (bounds && Number.isFinite(bounds.upper - bounds.lower)) return;
  const { values, grid } = field;
  for (const start of grid.rowStarts) {
    for (let site = start, end = start + grid.rowLength; site < end; site++) {
      if (values[site] * 0 !== 0) throw new DivergenceError(field.name, mcs, grid.position(site));
    }
  }
}
