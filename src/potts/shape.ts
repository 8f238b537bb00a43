import type { Point } from '../lattice/geometry.js';
import { extremeEigenvalues, type Moments } from './moments.js';
import { ZERO } from './vectors.js';

/** The ellipse or ellipsoid with a cell's second moments, in CompuCell3D's terms. */
export interface Shape {
  /** The inertia tensor about the centre. */
  readonly inertia: Moments;
  /** Shortest first. In a plane the middle one is 0. */
  readonly semiaxes: readonly [minor: number, median: number, major: number];
  /** 0 in 3D. */
  readonly eccentricity: number;
  /** Not normalized. It vanishes in 3D, and for a cell whose minor axis is exactly the plane's first. */
  readonly minorAxis: Point;
}

export function shapeOf(moments: Moments, volume: number, dim: Point): Shape {
  const { xx, yy, zz, xy, xz, yz } = moments;
  // Taking from 0 gives no negative zero.
  const inertia = { xx: yy + zz, yy: xx + zz, zz: xx + yy, xy: 0 - xy, xz: 0 - xz, yz: 0 - yz };
  const radius = (moment: number, factor: number): number =>
    volume && Math.sqrt((factor * Math.max(0, moment)) / volume);
  if (dim.x > 1 && dim.y > 1 && dim.z > 1) {
    const { largest, smallest } = extremeEigenvalues(moments);
    const median = xx + yy + zz - largest - smallest;
    return {
      inertia,
      semiaxes: [radius(smallest, 5), radius(median, 5), radius(largest, 5)],
      eccentricity: 0,
      minorAxis: ZERO,
    };
  }
  const [u, v, uu, vv, uv] = PLANES[dim.x === 1 ? 'yz' : dim.y === 1 ? 'xz' : 'xy'];
  const mean = (inertia[uu] + inertia[vv]) / 2;
  const spread = Math.hypot((inertia[uu] - inertia[vv]) / 2, inertia[uv]);
  const [smallest, largest] = [Math.max(0, mean - spread), mean + spread];
  return {
    inertia,
    semiaxes: [radius(smallest, 4), 0, radius(largest, 4)],
    eccentricity: largest && Math.sqrt(1 - smallest / largest),
    minorAxis: { ...ZERO, [u]: inertia[uv], [v]: largest - inertia[uu] },
  };
}

/** A plane's two axes, and its entries in a tensor. */
const PLANES = {
  xy: ['x', 'y', 'xx', 'yy', 'xy'],
  xz: ['x', 'z', 'xx', 'zz', 'xz'],
  yz: ['y', 'z', 'yy', 'zz', 'yz'],
} as const;
