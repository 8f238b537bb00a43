import type { AxisBoundary, Boundaries } from '../../lattice/boundary.js';
import { extendedAxes, type Axis, type Point } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';

/** Unlike the explicit solvers, these make every axis periodic that does not have both of its walls. */
export function steadyBoundaries({ boundaries }: FieldSpec): Boundaries {
  const along = (axis: Axis): AxisBoundary => {
    const given = boundaries?.[axis] ?? 'periodic';
    return given !== 'periodic' && given.min && given.max ? { min: given.min, max: given.max } : 'periodic';
  };
  return { x: along('x'), y: along('y'), z: along('z') };
}

/** Whether nothing but held cells can fix the level of the field: it has no decay and no wall with a value. */
export function floats(field: FieldSpec, dim: Point): boolean {
  const boundaries = steadyBoundaries(field);
  const fixesValue = (boundary: AxisBoundary): boolean =>
    boundary !== 'periodic' && ('value' in boundary.min || 'value' in boundary.max);
  return !field.decay && !extendedAxes(dim).some((axis) => fixesValue(boundaries[axis]));
}
