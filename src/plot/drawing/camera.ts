import type { Scene } from '../figure/plotly.js';
import { LIGHT } from '../figure/theme.js';
import type { Range } from '../numbers.js';
import type { Box } from '../svg/canvas.js';

export type Triple = readonly [number, number, number];

const FIELD_OF_VIEW = Math.PI / 4;

/** Plotly's view of a scene: a box about the origin with the sides of `aspectratio`, seen in perspective with z up. */
export class Camera {
  readonly eye: Triple;
  private readonly sides: Triple;
  private readonly axes: readonly Triple[];

  constructor(
    { aspectratio = { x: 1, y: 1, z: 1 }, camera = {} }: Scene,
    readonly ranges: readonly Range[],
    private readonly box: Box,
  ) {
    const { eye = { x: 1.25, y: 1.25, z: 1.25 }, center = { x: 0, y: 0, z: 0 } } = camera;
    this.eye = [eye.x, eye.y, eye.z];
    this.sides = [aspectratio.x, aspectratio.y, aspectratio.z];
    const ahead = unit(subtract([center.x, center.y, center.z], this.eye));
    const right = unit(crossProduct(ahead, [0, 0, 1]));
    this.axes = [right, crossProduct(right, ahead), ahead];
  }

  /** A point of the data, in the box. */
  place(point: readonly number[]): Triple {
    const { ranges, sides } = this;
    const along = (axis: number): number =>
      ((point[axis] - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0]) - 0.5) * sides[axis];
    return [along(0), along(1), along(2)];
  }

  /** A point of the box, as its pixel and its distance. */
  project(placed: Triple): Triple {
    const { left, right, top, bottom } = this.box;
    const seen = subtract(placed, this.eye);
    const [across, up, distance] = this.axes.map((axis) => dot(axis, seen));
    const size = (bottom - top) / 2 / Math.tan(FIELD_OF_VIEW / 2) / distance;
    return [(left + right) / 2 + across * size, (top + bottom) / 2 - up * size, distance];
  }

  /** Whether a triangle in the box winds anticlockwise, as the eye sees it. */
  sees(a: Triple, b: Triple, c: Triple): boolean {
    return dot(crossProduct(subtract(b, a), subtract(c, a)), subtract(this.eye, a)) > 0;
  }

  /** How squarely the visible side of a triangle in the box faces the light, from 0 to 1. */
  exposure(a: Triple, b: Triple, c: Triple): number {
    const normal = unit(crossProduct(subtract(b, a), subtract(c, a)));
    const light = LIGHT.right * dot(normal, this.axes[0]) + LIGHT.up * dot(normal, this.axes[1]);
    return Math.max(this.sees(a, b, c) ? light : -light, 0) || 0;
  }
}

const subtract = (a: Triple, b: Triple): Triple => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function crossProduct(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(vector: Triple): Triple {
  const length = Math.sqrt(dot(vector, vector));
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}
