import type { Point } from '../lattice/geometry.js';
import { LIMITS } from '../model/limits.js';
import { either, has, number, object, optional, type Shape } from './shape.js';

/** Fields and coefficients are single precision, in which anything larger is infinite. */
const FLOAT32_MAX = 3.4e38;

export const real = number({ min: -FLOAT32_MAX, max: FLOAT32_MAX });
export const nonNegative = number({ min: 0, max: FLOAT32_MAX });
export const positive = number({ above: 0, max: FLOAT32_MAX });
export const integer = number({ whole: true, min: -(2 ** 31), max: 2 ** 31 - 1 });

export function count(min = 0, max = 2 ** 31 - 1): Shape {
  return number({ whole: true, min, max });
}

export function point(coordinate: Shape): Shape {
  return object<Point>({ x: coordinate, y: coordinate, z: coordinate });
}

export const optionalRange = optional(
  either(
    has('depth'),
    object({ depth: number({ min: 1, max: LIMITS.neighbourDepth }) }),
    object({ order: count(1, LIMITS.neighbourOrder) }),
  ),
);
