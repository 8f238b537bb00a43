import { dot, normalise } from './vectors.js';

/** The least and the greatest of a set of real numbers. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** Writes the product of a symmetric matrix and `vector` into `product`. */
export type SymmetricOperator = (vector: Float64Array, product: Float64Array) => void;

const TOLERANCE = 1e-9;

const ITERATIONS_BETWEEN_CHECKS = 25;

const MAXIMUM_ITERATIONS = 2000;

/** The two extreme eigenvalues, by the Lanczos iteration, which finds those first and needs only three vectors. */
export function extremeEigenvalues(size: number, multiply: SymmetricOperator): Interval {
  // Any start with a share of every eigenvector will do.
  let current = Float64Array.from({ length: size }, (_, i) => Math.sin((i + 1) ** 2));
  let [previous, next] = [new Float64Array(size), new Float64Array(size)];
  const diagonal: number[] = [];
  const beside = [0];
  let found: Interval = { low: Infinity, high: -Infinity };
  normalise(current);

  for (let iteration = 1; ; iteration++) {
    multiply(current, next);
    const [along, behind] = [dot(current, next), beside[iteration - 1]];
    for (let i = 0; i < size; i++) next[i] -= along * current[i] + behind * previous[i];
    diagonal.push(along);
    beside.push(normalise(next));
    [previous, current, next] = [current, next, previous];

    const exhausted = beside[iteration] < TOLERANCE || iteration === MAXIMUM_ITERATIONS;
    if (!exhausted && iteration % ITERATIONS_BETWEEN_CHECKS !== 0) continue;
    const before = found;
    found = { low: eigenvalue(diagonal, beside, 0), high: eigenvalue(diagonal, beside, iteration - 1) };
    if (exhausted || Math.max(before.low - found.low, found.high - before.high) < TOLERANCE) return found;
  }
}

/** The eigenvalue of a tridiagonal matrix that has `rank` others below it, by bisection on the signs of its pivots. */
function eigenvalue(diagonal: readonly number[], beside: readonly number[], rank: number): number {
  let high = Math.max(...diagonal.map(Math.abs)) + 2 * Math.max(...beside);
  let low = -high;
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    let [pivot, below] = [1, 0];
    diagonal.forEach((entry, i) => {
      pivot = entry - middle - beside[i] ** 2 / pivot || Number.EPSILON;
      if (pivot < 0) below++;
    });
    if (below > rank) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}
