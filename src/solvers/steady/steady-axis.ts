import type { Boundaries, End } from '../../lattice/boundary.js';
import type { Axis, Point } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';
import { nodeBoundaries } from './settings.js';

/** One axis as the steady-state solvers see it: its sites are nodes, and the first and last lie on the walls. */
export class SteadyAxis {
  readonly boundary: Boundaries[Axis];
  /** The distance between nodes, in sites. */
  readonly spacing: number;
  /** What flows between two neighbours in a call, for each unit of their difference. */
  readonly conductance: number;
  private readonly last: number;

  constructor(
    readonly axis: Axis,
    field: FieldSpec,
    dim: Point,
  ) {
    const { diffusion = 0, deltaX = 1, deltaT = 1 } = field;
    this.boundary = nodeBoundaries(field)[axis];
    this.last = dim[axis] - 1;
    this.spacing = dim[axis] / this.last;
    this.conductance = (diffusion * deltaT) / (deltaX * this.spacing) ** 2;
  }

  /** The sum of all weights. */
  get width(): number {
    return this.last - 1 + this.weightAt(0) + this.weightAt(this.last);
  }

  /** How much of a node lies inside: half on a slope wall, and none on a value wall or where a period repeats. */
  weightAt(index: number): number {
    if (this.boundary === 'periodic') return index === this.last ? 0 : 1;
    if (index > 0 && index < this.last) return 1;
    return 'value' in this.boundary[index === 0 ? 'min' : 'max'] ? 0 : 0.5;
  }

  /** The node that one sees towards an end. Beyond a slope wall it is the mirror image. */
  neighbourOf(index: number, end: End): number {
    const reached = index + (end === 'min' ? -1 : 1);
    if (this.boundary === 'periodic') return (reached + this.last) % this.last;
    return reached > this.last ? this.last - 1 : Math.abs(reached);
  }

  /** What a slope wall lets in through each unit of its area in a call. */
  slopeInflow(end: End): number {
    const wall = this.boundary === 'periodic' ? undefined : this.boundary[end];
    if (!wall || 'value' in wall) return 0;
    return this.conductance * this.spacing * (end === 'min' ? -wall.derivative : wall.derivative);
  }
}
