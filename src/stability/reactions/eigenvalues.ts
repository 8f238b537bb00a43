import { real, type Multiplier } from '../verdict.js';

export type Matrix = readonly (readonly number[])[];
export type EigenvalueSolver = (matrix: Matrix) => Multiplier[];

/** A solver for matrices up to a size. Most models have two fields, and need not wait for a library to load. */
export async function eigenvalueSolver(size: number): Promise<EigenvalueSolver> {
  if (size <= 2) return byFormula;
  const { EigenvalueDecomposition } = await import('ml-matrix');
  return (matrix) => {
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix.map((row) => [...row]));
    return realEigenvalues.map((real, i) => ({ real, imaginary: imaginaryEigenvalues[i] }));
  };
}

function byFormula(matrix: Matrix): Multiplier[] {
  if (matrix.length === 1) return [real(matrix[0][0])];
  const [[a, b], [c, d]] = matrix;
  const [mean, square] = [(a + d) / 2, ((a - d) / 2) ** 2 + b * c];
  const root = Math.sqrt(Math.abs(square));
  return [-root, root].map((offset) => (square < 0 ? { real: mean, imaginary: offset } : real(mean + offset)));
}

/**
 * The rows that feed back on one row: it depends on each, and each on it. A matrix's eigenvalues are those of these
 * blocks, so a field that only listens to an unstable one is not blamed for it.
 */
export function feedbackBlock(matrix: Matrix, row: number): number[] {
  const reached = (depends: (from: number, to: number) => boolean): Set<number> => {
    const found = new Set([row]);
    for (const from of found) matrix.forEach((_, to) => depends(from, to) && found.add(to));
    return found;
  };
  const upstream = reached((from, to) => matrix[from][to] !== 0);
  return [...reached((from, to) => matrix[to][from] !== 0)].filter((index) => upstream.has(index));
}
