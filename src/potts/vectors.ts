import type { Point } from '../lattice/geometry.js';

export const ZERO: Point = { x: 0, y: 0, z: 0 };

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function times({ x, y, z }: Point, factor: number): Point {
  return { x: x * factor, y: y * factor, z: z * factor };
}

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross(a: Point, b: Point): Point {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

export function norm(vector: Point): number {
  return Math.sqrt(dot(vector, vector));
}

/** The order in which CompuCell3D keeps sites. */
export function byXThenYThenZ(a: Point, b: Point): number {
  return a.x - b.x || a.y - b.y || a.z - b.z;
}
