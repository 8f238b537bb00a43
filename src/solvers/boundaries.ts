import { NO_FLUX, type AxisBoundary, type Boundaries, type Wall } from '../lattice/boundary.js';
import type { Axis, Geometry } from '../lattice/geometry.js';
import type { FieldSpec } from '../model/solvers.js';

/**
 * A field's boundary conditions in the explicit solvers, with the defaults filled in. Derivatives are multiplied by
 * `spacing`, the distance between neighbours.
 */
export function boundariesOf({ boundaries }: FieldSpec, { periodic }: Geometry, spacing = 1): Boundaries {
  const scaled = (wall: Wall = NO_FLUX): Wall => ('value' in wall ? wall : { derivative: wall.derivative * spacing });
  const along = (axis: Axis): AxisBoundary => {
    if (!boundaries) return periodic[axis] ? 'periodic' : { min: NO_FLUX, max: NO_FLUX };
    const given = boundaries[axis] ?? 'periodic';
    if (given === 'periodic' || !(given.min ?? given.max)) return 'periodic';
    return { min: scaled(given.min), max: scaled(given.max) };
  };
  return { x: along('x'), y: along('y'), z: along('z') };
}
