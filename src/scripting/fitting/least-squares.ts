// Levenberg and Marquardt's method for a model that has to be awaited. The library takes each step, on the model's tangent.

import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** The misfit of each measurement in units of its error, at the logarithms of the parameters. */
export type Residuals = (point: readonly number[]) => Promise<number[]>;

export interface Minimum {
  readonly point: number[];
  readonly residuals: number[];
  /** Of the logarithms. There is none if the data leave some parameter or combination free. */
  readonly covariance?: number[][];
  readonly hasSettled: boolean;
}

/** Wide enough that neither single precision nor a change in the number of substeps spoils a slope. */
const DIFFERENCE = 0.01;
const LONGEST_STEP = 1;
const SETTLED_STEP = 1e-5;
/** With less, slopes that are alike give the library a matrix that it cannot invert. */
const LEAST_DAMPING = 1e-12;
const MOST_STEPS = 100;
/** Slopes that are more alike than this differ by little more than their own errors. */
const LEAST_INDEPENDENCE = 1e-4;

export async function minimize(residualsAt: Residuals, start: readonly number[]): Promise<Minimum> {
  let point = [...start];
  let residuals = await residualsAt(point);
  let slopes = await slopesAt(residualsAt, point);
  let hasSettled = false;
  for (let count = 0, damping = 1e-3; count < MOST_STEPS && !hasSettled; count++) {
    const step = dampedStep(residuals, slopes, damping);
    const trial = point.map((value, i) => value + step[i]);
    const atTrial = await residualsAt(trial);
    hasSettled = step.every((change) => Math.abs(change) < SETTLED_STEP);
    const isBetter = sumOfSquares(atTrial) < sumOfSquares(residuals);
    damping = Math.max(damping * (isBetter ? 0.1 : 10), LEAST_DAMPING);
    if (isBetter) [point, residuals] = [trial, atTrial];
    if (isBetter && !hasSettled) slopes = await slopesAt(residualsAt, point);
  }
  return { point, residuals, covariance: covarianceOf(slopes), hasSettled };
}

export function sumOfSquares(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value ** 2, 0);
}

/** For each parameter, the slope of each residual. */
async function slopesAt(residualsAt: Residuals, point: readonly number[]): Promise<number[][]> {
  const slopes: number[][] = [];
  for (const [i, value] of point.entries()) {
    const above = await residualsAt(point.with(i, value + DIFFERENCE));
    const below = await residualsAt(point.with(i, value - DIFFERENCE));
    slopes.push(above.map((residual, j) => (residual - below[j]) / (2 * DIFFERENCE)));
  }
  return slopes;
}

function dampedStep(residuals: number[], slopes: number[][], damping: number): number[] {
  const steepest = Math.max(...slopes.map(sumOfSquares));
  if (steepest === 0) return slopes.map(() => 0);
  const { parameterValues: step } = levenbergMarquardt(
    { x: [...residuals.keys()], y: residuals.map(() => 0) },
    (step) => (j) => slopes.reduce((sum, slope, i) => sum + slope[j] * step[i], residuals[j]),
    { initialValues: slopes.map(() => 0), damping: damping * steepest, maxIterations: 1, errorTolerance: 0 },
  );
  const shortening = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
  return step.map((change) => change * shortening);
}

function covarianceOf(slopes: number[][]): number[][] | undefined {
  const lengths = slopes.map((slope) => Math.sqrt(sumOfSquares(slope)));
  if (lengths.includes(0)) return undefined;
  const directions = new Matrix(slopes).divColumnVector(lengths).transpose();
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(directions);
  if (Math.min(...diagonal) < LEAST_INDEPENDENCE) return undefined;
  const root = rightSingularVectors.divRowVector(diagonal).divColumnVector(lengths);
  return root.mmul(root.transpose()).to2DArray();
}
