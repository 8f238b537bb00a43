import type { AxisBoundary, Boundaries } from '../../lattice/boundary.js';
import { extendedAxes, type Axis, type Geometry, type Point } from '../../lattice/geometry.js';
import type { ByType } from '../../model/cell-types.js';
import type { FieldSpec } from '../../model/solvers.js';
import { boundariesOf, wallOf } from '../shared/boundaries.js';

export function steadyBoundaries(field: FieldSpec, geometry: Geometry): Boundaries {
  return field.longTimeLimit ? boundariesOf(field, geometry) : nodeBoundaries(field);
}

/** Unlike the explicit solvers, CompuCell3D's make every axis periodic that does not have both of its walls. */
export function nodeBoundaries({ boundaries }: FieldSpec): Boundaries {
  const along = (axis: Axis): AxisBoundary => {
    const given = boundaries?.[axis] ?? 'periodic';
    return given !== 'periodic' && given.min && given.max
      ? { min: wallOf(given.min), max: wallOf(given.max) }
      : 'periodic';
  };
  return { x: along('x'), y: along('y'), z: along('z') };
}

/** Whether nothing but held cells can fix the level of the field: it has no decay and no wall with a value. */
export function floats(field: FieldSpec, dim: Point): boolean {
  const boundaries = nodeBoundaries(field);
  const fixesValue = (boundary: AxisBoundary): boolean =>
    boundary !== 'periodic' && ('value' in boundary.min || 'value' in boundary.max);
  return !field.decay && !extendedAxes(dim).some((axis) => fixesValue(boundaries[axis]));
}

/** A steady field's settings with its constants in sites and calls, so that its sources count as they are given. */
export function inSitesAndCalls({ deltaT = 1, deltaX = 1, ...field }: FieldSpec): FieldSpec {
  const spread = deltaT / deltaX ** 2;
  const scaled = (constants: ByType<number>, factor: number): ByType<number> =>
    Object.fromEntries(Object.entries(constants).map(([type, constant]) => [type, factor * constant]));
  return {
    ...field,
    diffusion: spread * (field.diffusion ?? 0),
    decay: deltaT * (field.decay ?? 0),
    ...(field.diffusionByType && { diffusionByType: scaled(field.diffusionByType, spread) }),
    ...(field.decayByType && { decayByType: scaled(field.decayByType, deltaT) }),
  };
}

/** The fix for all that misleads in CompuCell3D's steady states. */
export const ASK_FOR_LIMIT = 'put `longTimeLimit: true` in its settings';
