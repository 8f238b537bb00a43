import { addScaled, dot } from './vectors.js';

/** A symmetric system, given by what its matrix and an approximation to its inverse do to a vector. */
export interface LinearSystem {
  multiply(vector: Float64Array, product: Float64Array): void;
  precondition(residual: Float64Array, correction: Float64Array): void;
}

const MOST_ITERATIONS = 5000;

/** Preconditioned conjugate gradients. */
export class ConjugateGradient {
  private readonly direction: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly system: LinearSystem,
    allocate: () => Float64Array,
  ) {
    this.direction = allocate();
    this.scratch = allocate();
  }

  /**
   * Improves `solution` until its relative error is about `tolerance`, and says whether it got there. `residual` holds
   * the right-hand side on entry. Input that is not finite gives a solution that is not finite.
   */
  solve(solution: Float64Array, residual: Float64Array, tolerance: number): boolean {
    const { system, direction, scratch } = this;
    const solutionEnergy = dot(solution, residual);
    system.multiply(solution, scratch);
    addScaled(residual, -1, scratch);
    system.precondition(residual, direction);
    let energy = dot(residual, direction);
    const goal = Math.max(Math.abs(energy), Math.abs(solutionEnergy)) * tolerance ** 2;
    if (Math.abs(energy) <= goal && Number.isFinite(goal)) return true;

    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      system.multiply(direction, scratch);
      const step = energy / dot(direction, scratch);
      addScaled(solution, step, direction);
      addScaled(residual, -step, scratch);
      system.precondition(residual, scratch);
      const previous = energy;
      energy = dot(residual, scratch);
      if (!(Math.abs(energy) > goal)) return true;
      const kept = energy / previous;
      for (let i = 0; i < direction.length; i++) direction[i] = scratch[i] + kept * direction[i];
    }
    return false;
  }
}
