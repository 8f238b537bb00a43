import type { EndCondition, Ends } from './modes.js';

/**
 * Solves `shift * u - (second difference of u) = f` on one line by Gaussian elimination, for a shift of 0 or above.
 * The equation at a derivative end counts half.
 */
export class Elimination {
  private readonly inversePivots: Float64Array;
  private readonly weights: Float64Array;
  /** The solution with no source whose first unknown is 1. */
  private readonly lifted: Float64Array;

  constructor(
    private readonly ends: Ends,
    count: number,
  ) {
    this.inversePivots = new Float64Array(count);
    this.lifted = new Float64Array(count);
    this.weights = new Float64Array(count).fill(1);
    if (ends[0] === 'derivative') this.weights[0] = 0.5;
    if (ends[1] === 'derivative') this.weights[count - 1] = 0.5;
  }

  /** In place. `constantGain` is what the constant mode is multiplied by, if no end has a value. */
  solve(line: Float64Array, shift: number, constantGain: number): void {
    const { ends } = this;
    if (ends === 'periodic' || !ends.includes('value')) return this.solveFloating(line, shift, constantGain);
    this.factorize(0, shift, ...ends);
    this.substitute(0, line);
  }

  /** The matrix is singular or nearly so. The mean is set aside, and the rest is solved with its first unknown pinned. */
  private solveFloating(line: Float64Array, shift: number, constantGain: number): void {
    const { lifted, weights } = this;
    const isRing = this.ends === 'periodic';
    const mean = sum(line) / sum(weights);
    for (let i = 0; i < line.length; i++) line[i] -= mean * weights[i];
    lifted.fill(0).fill(1, 1, 2);
    if (isRing) lifted[lifted.length - 1] += 1;
    [line[0], lifted[0]] = [0, 1];

    this.factorize(1, shift, 'value', isRing ? 'value' : 'derivative');
    this.substitute(1, line);
    this.substitute(1, lifted);
    const lift = -dot(weights, line) / dot(weights, lifted);
    for (let i = 0; i < line.length; i++) line[i] += lift * lifted[i] + constantGain * mean;
  }

  /** Each pivot is carried as its excess over 1, in which nothing cancels however small the shift is. */
  private factorize(first: number, shift: number, min: EndCondition, max: EndCondition): void {
    const { inversePivots, weights } = this;
    const last = weights.length - 1;
    for (let i = first, inherited = min === 'value' ? 1 : 0; i <= last; i++) {
      const excess = weights[i] * shift + inherited;
      inversePivots[i] = 1 / (i === last && max === 'derivative' ? excess : 1 + excess);
      inherited = excess * inversePivots[i];
    }
  }

  private substitute(first: number, line: Float64Array): void {
    const { inversePivots } = this;
    for (let i = first, before = 0; i < line.length; i++) before = line[i] = (line[i] + before) * inversePivots[i];
    for (let i = line.length - 2; i >= first; i--) line[i] += inversePivots[i] * line[i + 1];
  }
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}
