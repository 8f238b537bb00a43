import type { Box } from './box.js';
import { BATCH, type Lines } from './kernels.js';
import { LineSolver, type AxisProblem } from './line-solver.js';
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

/** The values that fit in a second-level cache, with room to spare. */
const CACHED_VALUES = 50_000;

/**
 * Fills and empties the solver while its values are in the cache, a sheet at a time. A sheet is the rows of one number
 * in all the layers. All are loaded before any is stored.
 */
export interface Exchange {
  load(row: number): void;
  store(row: number): void;
}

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
  private readonly rowBatches: number;

  constructor(
    { axes, shift }: HelmholtzProblem,
    private readonly tools: Tools,
  ) {
    const [columns, rows, layers] = axes.map(({ ends, intervals }) => unknownCount(ends, intervals));
    const rowStride = oddBatches(columns);
    const rowBatches = (this.rowBatches = Math.ceil(rows / BATCH));
    const layerStride = oddBatches(rowStride * rowBatches * BATCH);
    this.box = { origin: 0, counts: [columns, rows, layers], strides: [1, rowStride, layerStride] };
    this.values = tools.arena.allocate(Float64Array, layerStride * layers);
    const [rowShifts, layerShifts] = [axes[1], axes[2]].map(scaledEigenvalues);
    const shiftsOf = (batch: number): Float64Array => {
      const [row, ofLayer] = [(batch % rowBatches) * BATCH, layerShifts[Math.floor(batch / rowBatches)] + shift];
      return rowShifts.slice(row, row + BATCH).map((ofRow) => ofLayer + ofRow);
    };
    this.alongRows = new LineSolver(axes[0], rowBatches * layers, shiftsOf, tools);
    [this.acrossRows, this.acrossLayers] = [axes[1], axes[2]].map((axis) =>
      axis === FLAT_AXIS ? undefined : createLineTransform(axis.ends, axis.intervals, tools),
    );
  }

  /** A singular problem's constant mode is multiplied by `zeroModeGain`, so by default it is dropped. */
  solve(zeroModeGain = 0, exchange?: Exchange): void {
    const { counts, strides } = this.box;
    for (let row = 0; row < counts[1]; row++) {
      exchange?.load(row);
      this.clearPadding(row);
      this.transformColumns(this.acrossLayers?.toModes, row * strides[1], 2);
    }
    // A layer is finished while it is in the cache.
    for (let layer = 0; layer < counts[2]; layer++) {
      this.transformColumns(this.acrossRows?.toModes, layer * strides[2], 1);
      this.solveRows(layer, zeroModeGain);
      this.transformColumns(this.acrossRows?.toSites, layer * strides[2], 1);
    }
    for (let row = 0; row < counts[1]; row++) {
      this.transformColumns(this.acrossLayers?.toSites, row * strides[1], 2);
      exchange?.store(row);
    }
  }

  /** The padding shares complex lines with the last columns, so rounding errors would build up in it. */
  private clearPadding(row: number): void {
    const { counts, strides } = this.box;
    for (let layer = 0, start = row * strides[1]; layer < counts[2]; layer++, start += strides[2]) {
      for (let column = counts[0]; column % BATCH !== 0; column++) this.values[start + column] = 0;
    }
  }

  /** Sources tend to fill a small part of the lattice. Looking for them along the rows also brings a strip into the cache. */
  private transformColumns(transform: LineTransform['toModes'] | undefined, start: number, axis: number): void {
    if (!transform) return;
    const { counts, strides } = this.box;
    const lines: Lines = { values: this.values, start, stride: strides[axis] };
    const stripBatches = Math.min(32, Math.ceil(CACHED_VALUES / BATCH / counts[axis]));
    for (let left = Math.ceil(counts[0] / BATCH); left > 0; left -= stripBatches) {
      const batches = Math.min(left, stripBatches);
      const occupied = this.tools.kernels.occupied(lines, counts[axis], batches);
      for (let batch = 0; batch < batches; batch++, lines.start += BATCH) if (occupied & (1 << batch)) transform(lines);
    }
  }

  private solveRows(layer: number, zeroModeGain: number): void {
    const { strides } = this.box;
    const rows: Lines = { values: this.values, start: layer * strides[2], stride: strides[1] };
    for (let batch = 0; batch < this.rowBatches; batch++, rows.start += BATCH * strides[1]) {
      this.alongRows.solve(rows, layer * this.rowBatches + batch, zeroModeGain);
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
