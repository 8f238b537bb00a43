import type { Allocator } from '../workspace.js';
import { wrap } from '../../lattice/geometry.js';
import { ConjugateGradient, type LinearSystem } from '../linear/conjugate-gradient.js';
import { forEachRow } from './box.js';
import type { DirectSolver, HelmholtzProblem } from './direct-solver.js';
import type { AxisProblem } from './line-solver.js';
import { unknownCount } from './modes.js';

/** Well under the rounding of a single-precision field. */
const TOLERANCE = 1e-10;

/**
 * A Helmholtz problem in which some unknowns are held at given values. No transform separates it, so it is solved by
 * conjugate gradients, with the direct solver of the whole box as the preconditioner.
 */
export class HeldSolver implements LinearSystem {
  private readonly held: number[] = [];
  private readonly solution: Float64Array;
  private readonly residual: Float64Array;
  private readonly iteration: ConjugateGradient;
  private readonly stencils: Stencil[];

  constructor(
    private readonly problem: HelmholtzProblem,
    private readonly direct: DirectSolver,
    arena: Allocator,
  ) {
    const allocate = (): Float64Array => arena.allocate(Float64Array, direct.values.length);
    this.solution = allocate();
    this.residual = allocate();
    this.iteration = new ConjugateGradient(this, allocate);
    this.stencils = problem.axes.map((axis, i) => stencilOf(axis, direct.box.strides[i]));
  }

  get holdsAny(): boolean {
    return this.held.length > 0;
  }

  /** Holds one unknown in the next solve. */
  hold(index: number, value: number): void {
    this.held.push(index);
    this.solution[index] = value;
  }

  /** Works on the direct solver's values as that does, and says whether the iteration converged. */
  solve(): boolean {
    const { direct, solution, residual } = this;
    residual.set(direct.values);
    this.clearHeld(residual);
    const converged = this.iteration.solve(solution, residual, TOLERANCE);
    direct.values.set(solution);
    solution.fill(0);
    this.held.length = 0;
    return converged;
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    const [columns, rows, layers] = this.stencils;
    const { shift } = this.problem;
    forEachRow(this.direct.box, (start, row, layer) => {
      const weight = rows.weights[row] * layers.weights[layer];
      for (let column = 0, index = start; column < columns.weights.length; column++, index++) {
        const differences =
          difference(columns, column, vector, index) +
          difference(rows, row, vector, index) +
          difference(layers, layer, vector, index);
        product[index] = weight * columns.weights[column] * (shift * vector[index] + differences);
      }
    });
    this.clearHeld(product);
  }

  precondition(residual: Float64Array, correction: Float64Array): void {
    this.direct.values.set(residual);
    // Held sites fix the level of a singular problem, about as firmly as the slowest wave is fixed.
    this.direct.solve(Math.max(...this.problem.axes.map(({ intervals, coupling }) => intervals ** 2 / coupling)));
    correction.set(this.direct.values);
    this.clearHeld(correction);
  }

  private clearHeld(vector: Float64Array): void {
    for (const index of this.held) vector[index] = 0;
  }
}

/** For each unknown on an axis: its weight, and the steps to its two neighbours with what they count for. */
interface Stencil {
  readonly coupling: number;
  readonly weights: Float64Array;
  readonly steps: Int32Array;
  readonly shares: Float64Array;
}

function stencilOf({ ends, intervals, coupling }: AxisProblem, stride: number): Stencil {
  const count = unknownCount(ends, intervals);
  const weights = new Float64Array(count).fill(1);
  const steps = new Int32Array(2 * count);
  const shares = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    [-1, 1].forEach((direction, side) => {
      const beyond = (index: number): boolean => index < 0 || index >= count;
      let neighbour = ends === 'periodic' ? wrap(i + direction, count) : i + direction;
      if (beyond(neighbour) && ends[side] === 'derivative') [neighbour, weights[i]] = [i - direction, 0.5];
      if (!beyond(neighbour)) [steps[2 * i + side], shares[2 * i + side]] = [(neighbour - i) * stride, 1];
    });
  }
  return { coupling, weights, steps, shares };
}

function difference({ coupling, steps, shares }: Stencil, i: number, vector: Float64Array, index: number): number {
  const neighbours =
    shares[2 * i] * vector[index + steps[2 * i]] + shares[2 * i + 1] * vector[index + steps[2 * i + 1]];
  return coupling * (2 * vector[index] - neighbours);
}
