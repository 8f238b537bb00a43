import { NO_FLUX, timedWall, type AxisBoundary, type Boundaries, type Wall } from '../../lattice/boundary.js';
import type { Axis, Geometry } from '../../lattice/geometry.js';
import { amountOf } from '../../model/fields.js';
import type { AxisBoundarySpec, FieldSpec, WallSpec } from '../../model/solvers.js';

/**
 * A field's boundary conditions in the explicit solvers, with the defaults filled in. Derivatives are multiplied by
 * `spacing`, the distance between neighbours.
 */
export function boundariesOf({ boundaries }: FieldSpec, { periodic }: Geometry, spacing = 1): Boundaries {
  const along = (axis: Axis): AxisBoundary => {
    if (!boundaries) return periodic[axis] ? 'periodic' : { min: NO_FLUX, max: NO_FLUX };
    const given = boundaries[axis] ?? 'periodic';
    if (given === 'periodic' || !(given.min ?? given.max)) return 'periodic';
    return { min: wallOf(given.min, spacing), max: wallOf(given.max, spacing) };
  };
  return { x: along('x'), y: along('y'), z: along('z') };
}

/** What stands in for a formula that is not on a clock, where only the kind of wall matters. */
const SOME_AMOUNT = 1;

export function wallOf(spec: WallSpec = NO_FLUX, spacing = 1): Wall {
  const [amount, wall] = [amountOf(spec), spec as Wall];
  if (typeof amount === 'string') {
    if ('value' in spec) return timedWall('value', amount, () => SOME_AMOUNT);
    return timedWall('derivative', spacing === 1 ? amount : `${spacing} * (${amount})`, () => SOME_AMOUNT);
  }
  if ('value' in wall) return wall;
  const scaled = (): number => wall.derivative * spacing;
  return wall.formula ? timedWall('derivative', wall.formula, scaled) : { derivative: scaled() };
}

/** As a model would say it. */
export function specOf(boundary: AxisBoundary): AxisBoundarySpec {
  const written = (wall: Wall): WallSpec =>
    !wall.formula ? wall : 'value' in wall ? { value: wall.formula } : { derivative: wall.formula };
  return boundary === 'periodic' ? boundary : { min: written(boundary.min), max: written(boundary.max) };
}
