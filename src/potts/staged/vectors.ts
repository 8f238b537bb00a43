import { add, mul, sqrt, sub } from './arithmetic.js';
import type { Value } from './emitter.js';

export interface Vector {
  readonly x: Value;
  readonly y: Value;
  readonly z: Value;
}

export function vectorOf([x, y, z]: readonly Value[]): Vector {
  return { x, y, z };
}

export function plus(a: Vector, b: Vector): Vector {
  return { x: add(a.x, b.x), y: add(a.y, b.y), z: add(a.z, b.z) };
}

export function minus(a: Vector, b: Vector): Vector {
  return { x: sub(a.x, b.x), y: sub(a.y, b.y), z: sub(a.z, b.z) };
}

export function times({ x, y, z }: Vector, factor: Value): Vector {
  return { x: mul(x, factor), y: mul(y, factor), z: mul(z, factor) };
}

export function dot(a: Vector, b: Vector): Value {
  return add(add(mul(a.x, b.x), mul(a.y, b.y)), mul(a.z, b.z));
}

export function norm(vector: Vector): Value {
  return sqrt(dot(vector, vector));
}
