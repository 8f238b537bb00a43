import { AXES, type Axis, type Point } from '../lattice/geometry.js';
import {
  add,
  apply,
  choose,
  differ,
  div,
  less,
  max,
  min,
  mul,
  sqrt,
  square,
  sub,
  sum,
  type Value,
  type Vector,
} from './staged/index.js';
import type { Centres } from './trackers/centres.js';
import type { Tracked } from './trackers/tally.js';

/** A symmetric 3×3 matrix: the sum of d dᵀ over a cell's sites, where d leads from its centre to the site. */
export type Moments<Entry = number> = Readonly<Record<'xx' | 'yy' | 'zz' | 'xy' | 'xz' | 'yz', Entry>>;

/** Enough squarings to tell apart two axes whose moments differ by a part in 100,000. */
const SQUARINGS = 20;

export const NO_MOMENTS: Moments = { xx: 0, yy: 0, zz: 0, xy: 0, xz: 0, yz: 0 };

export function momentsOf(tissue: { centres: Centres; sitesOf(cell: Tracked): Int32Array }, cell: Tracked): Moments {
  const { centres } = tissue;
  const centre = centres.of(cell);
  let moments = NO_MOMENTS;
  for (const site of tissue.sitesOf(cell))
    moments = withPoint(moments, centres.between(centre, centres.place(site)), 1);
  return moments;
}

/** Adds `weight` times d dᵀ. */
export function withPoint(m: Moments, { x, y, z }: Point, weight: number): Moments {
  return {
    xx: m.xx + weight * x * x,
    yy: m.yy + weight * y * y,
    zz: m.zz + weight * z * z,
    xy: m.xy + weight * x * y,
    xz: m.xz + weight * x * z,
    yz: m.yz + weight * y * z,
  };
}

/** The larger eigenvalue of the moments of a flat cell, in whichever plane it lies. */
export function largestInPlane({ xx, yy, zz, xy, xz, yz }: Moments<Value>): Value {
  const half = mul(sum([xx, yy, zz]), 0.5);
  const product = sub(sum([mul(xx, yy), mul(xx, zz), mul(yy, zz)]), sum([xy, xz, yz].map(square)));
  return max(0, add(half, sqrt(max(0, sub(square(half), product)))));
}

/** The largest and the smallest eigenvalue, by the trigonometric solution of the cubic. */
export function extremeEigenvalues<Entry extends Value>(moments: Moments<Entry>): { largest: Entry; smallest: Entry } {
  const { xx, yy, zz, xy, xz, yz } = moments;
  const mean = div(sum([xx, yy, zz]), 3);
  const [a, b, c] = [xx, yy, zz].map((entry) => sub(entry, mean));
  const radius = sqrt(div(add(sum([a, b, c].map(square)), mul(2, sum([xy, xz, yz].map(square)))), 6));
  const determinant = sub(
    add(mul(mul(a, b), c), mul(mul(2, xy), mul(xz, yz))),
    sum([mul(a, square(yz)), mul(b, square(xz)), mul(c, square(xy))]),
  );
  const cosine = choose(differ(radius, 0), div(determinant, mul(mul(2, radius), square(radius))), 0);
  const angle = div(apply('acos', max(-1, min(1, cosine))), 3);
  const root = (turn: number): Entry => max(0, add(mean, mul(mul(2, radius), apply('cos', add(angle, turn))))) as Entry;
  return { largest: root(0), smallest: root((2 * Math.PI) / 3) };
}

/** The direction within `axes` in which a cell is longest or shortest, not normalized. A round cell gives the first. */
export function principalAxis(m: Moments, axes: readonly Axis[], which: 'major' | 'minor'): Point {
  const entry = (row: Axis, column: Axis): number => m[[row, column].sort().join('') as keyof Moments];
  // The direction wanted is made the dominant one, which repeated squaring then leaves alone.
  const [sign, shift] = which === 'major' ? [1, 1] : [-1, m.xx + m.yy + m.zz + 1];
  let matrix = axes.map((row) => axes.map((column) => sign * entry(row, column) + (row === column ? shift : 0)));
  for (let i = 0; i < SQUARINGS; i++) matrix = squared(matrix);
  const diagonal = matrix.map((row, i) => row[i]);
  const direction = matrix[diagonal.findIndex((value) => value > 0.999 * Math.max(...diagonal))] ?? [];
  const [x, y, z] = AXES.map((axis) => direction[axes.indexOf(axis)] ?? 0);
  return { x, y, z };
}

/** The square of a symmetric matrix, scaled to stay near 1. */
function squared(matrix: number[][]): number[][] {
  const trace = matrix.reduce((sum, row, i) => sum + row[i], 0);
  return matrix.map((row) =>
    matrix.map((column) => row.reduce((sum, value, i) => sum + value * column[i], 0) / trace ** 2),
  );
}

/** The ellipse with a cell's moments in the xy plane. `axis` is a unit vector along its length. */
export interface Ellipse {
  readonly eccentricity: Value;
  readonly axis: Vector;
}

/** Moments below this are what rounding leaves of a single site's. */
const NO_EXTENT = 1e-9;

export function ellipseOf({ xx, yy, xy }: Moments<Value>): Ellipse {
  const half = mul(sub(xx, yy), 0.5);
  const spread = sqrt(add(square(half), square(xy)));
  const isRound = less(spread, NO_EXTENT);
  const cosine = choose(isRound, 1, div(half, spread));
  const [x, y] = [add(1, cosine), sub(1, cosine)].map((twice) => sqrt(mul(max(0, twice), 0.5)));
  return {
    eccentricity: choose(isRound, 0, sqrt(div(mul(2, spread), add(mul(add(xx, yy), 0.5), spread)))),
    axis: { x, y: choose(less(xy, 0), sub(0, y), y), z: 0 },
  };
}
