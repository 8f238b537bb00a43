import { forEachRow, type Box } from './box.js';
import { BATCH, type Lines } from './kernels.js';
import { LineSolver, PADDING_SHIFT, type AxisProblem } from './line-solver.js';
import { createLineTransform, type LineTransform, type Tools } from './line-transform.js';
import { eigenvalues, unknownCount } from './modes.js';

/** `shift * u - Σ coupling * (second difference of u) = f` on a box, with ends of value 0 or derivative 0. */
export interface HelmholtzProblem {
  /** Along a row, across the rows, and across the layers. */
  readonly axes: readonly [AxisProblem, AxisProblem, AxisProblem];
  readonly shift: number;
}

/** An axis that the problem does not have. */
export const FLAT_AXIS: AxisProblem = { ends: 'periodic', intervals: 1, coupling: 1 };

/**
 * An exact solver, in double precision. It transforms across the layers and the rows, and solves along the rows.
 *
 * Each equation is taken as halved once for each derivative end that its unknown lies on. That makes the matrix
 * symmetric, and the caller halves the right-hand side to match.
 */
export class DirectSolver {
  /** Where the unknowns lie in `values`. */
  readonly box: Box;
  /** The right-hand side before {@link solve}, and the solution after it. */
  readonly values: Float64Array;
  private readonly alongRows: LineSolver;
  private readonly acrossRows?: LineTransform;
  private readonly acrossLayers?: LineTransform;
  private readonly rowShifts: Float64Array;
  private readonly layerShifts: Float64Array;
  private readonly shifts = new Float64Array(BATCH);

  constructor({ axes, shift }: HelmholtzProblem, tools: Tools) {
    const [columns, rows, layers] = axes.map(({ ends, intervals }) => unknownCount(ends, intervals));
    const rowStride = oddBatches(columns);
    const layerStride = oddBatches(rowStride * Math.ceil(rows / BATCH) * BATCH);
    this.box = { origin: 0, counts: [columns, rows, layers], strides: [1, rowStride, layerStride] };
    this.values = tools.arena.allocate(Float64Array, layerStride * layers);
    this.alongRows = new LineSolver(axes[0], tools);
    [this.acrossRows, this.acrossLayers] = [axes[1], axes[2]].map((axis) =>
      axis === FLAT_AXIS ? undefined : createLineTransform(axis.ends, axis.intervals, tools),
    );
    this.rowShifts = scaledEigenvalues(axes[1]);
    this.layerShifts = scaledEigenvalues(axes[2]).map((value) => value + shift);
  }

  /** A singular problem's constant mode is multiplied by `zeroModeGain`, so by default it is dropped. */
  solve(zeroModeGain = 0): void {
    this.clearPadding();
    this.transformLayers('toModes');
    // A layer is finished while it is in the cache.
    for (let layer = 0; layer < this.box.counts[2]; layer++) {
      this.transformRows('toModes', layer);
      this.solveRows(layer, zeroModeGain);
      this.transformRows('toSites', layer);
    }
    this.transformLayers('toSites');
  }

  /** The padding shares complex lines with the last columns, so rounding errors would build up in it. */
  private clearPadding(): void {
    const [columns] = this.box.counts;
    forEachRow(this.box, (start) => {
      for (let column = columns; column % BATCH !== 0; column++) this.values[start + column] = 0;
    });
  }

  private transformLayers(direction: keyof LineTransform): void {
    if (!this.acrossLayers) return;
    for (let row = 0; row < this.box.counts[1]; row++) {
      this.transformColumns(this.acrossLayers[direction], row * this.box.strides[1], this.box.strides[2]);
    }
  }

  private transformRows(direction: keyof LineTransform, layer: number): void {
    if (this.acrossRows)
      this.transformColumns(this.acrossRows[direction], layer * this.box.strides[2], this.box.strides[1]);
  }

  private transformColumns(transform: (lines: Lines) => void, start: number, stride: number): void {
    const lines: Lines = { values: this.values, start, stride };
    for (; lines.start < start + this.box.counts[0]; lines.start += BATCH) transform(lines);
  }

  private solveRows(layer: number, zeroModeGain: number): void {
    const { shifts, rowShifts } = this;
    const { strides } = this.box;
    const rows: Lines = { values: this.values, start: layer * strides[2], stride: strides[1] };
    for (let row = 0; row < rowShifts.length; row += BATCH, rows.start += BATCH * strides[1]) {
      for (let lane = 0; lane < BATCH; lane++) {
        shifts[lane] = row + lane < rowShifts.length ? this.layerShifts[layer] + rowShifts[row + lane] : PADDING_SHIFT;
      }
      this.alongRows.solve(rows, shifts, zeroModeGain);
    }
  }
}

function scaledEigenvalues({ ends, intervals, coupling }: AxisProblem): Float64Array {
  return eigenvalues(ends, intervals).map((value) => coupling * value);
}

/** Rounds up to an odd number of cache lines, so that a walk with this stride uses every set of the cache. */
function oddBatches(length: number): number {
  return (Math.ceil(length / BATCH) | 1) * BATCH;
}
