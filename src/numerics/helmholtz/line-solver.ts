import { Elimination } from './elimination.js';
import { BATCH, type Lines, type Recurrence } from './kernels.js';
import { createLineTransform, type LineTransform, type Tools } from './line-transform.js';
import { eigenvalues, unknownCount, type EndCondition, type Ends } from './modes.js';

/** One axis of a Helmholtz problem. */
export interface AxisProblem {
  readonly ends: Ends;
  /** The number of steps from one end to the other, or in one period. */
  readonly intervals: number;
  /** The positive coefficient of minus the second difference. */
  readonly coupling: number;
}

/** The shift of the rows that pad the last batch, which keeps them negligible. */
export const PADDING_SHIFT = 1e50;

/** Under this squared ratio of a line's length to its decay length, the method of images loses digits. */
const WEAKEST_DECAY = 1e-4;

/**
 * Solves `shift * u - coupling * (second difference of u) = f` on a batch of rows, each with a shift of its own.
 *
 * On an endless line a point source gives `ratio ** distance`, so the solution is one recurrence in each direction,
 * with no division. The ends add mirror images of the source, which only change what the recurrences start from.
 */
export class LineSolver {
  private readonly count: number;
  private readonly batch: Lines;
  private readonly recurrence: Recurrence;
  private readonly seenFromMin = new Float64Array(BATCH);
  private readonly beyondMax = new Float64Array(BATCH);
  private readonly eigenvalues: Float64Array;
  private elimination?: Elimination;
  private transform?: LineTransform;

  constructor(
    private readonly axis: AxisProblem,
    private readonly tools: Tools,
  ) {
    const { arena } = tools;
    this.count = unknownCount(axis.ends, axis.intervals);
    this.batch = { values: arena.allocate(Float64Array, (this.count + 1) * BATCH), start: 0, stride: BATCH };
    const lanes = (): Float64Array => arena.allocate(Float64Array, BATCH);
    this.recurrence = { state: lanes(), ratio: lanes(), scale: lanes() };
    this.eigenvalues = eigenvalues(axis.ends, axis.intervals);
  }

  /** `zeroModeGain` stands in for one over an eigenvalue of 0. */
  solve(rows: Lines, shifts: Float64Array, zeroModeGain: number): void {
    const { kernels } = this.tools;
    const evenCount = this.count + (this.count % 2);
    const weakestShift = (WEAKEST_DECAY * this.axis.coupling) / this.count ** 2;
    let leastShift = Infinity;
    for (let lane = 0; lane < BATCH; lane++) leastShift = Math.min(leastShift, shifts[lane]);
    if (leastShift >= 0 && leastShift <= weakestShift) return this.solveByElimination(rows, shifts, zeroModeGain);
    kernels.gather(rows, evenCount, this.batch.values);
    if (leastShift > 0) this.solveByImages(shifts);
    else this.solveByModes(shifts, zeroModeGain);
    kernels.scatter(rows, evenCount, this.batch.values);
  }

  private solveByImages(shifts: Float64Array): void {
    const { count, recurrence, beyondMax } = this;
    const { state, ratio, scale } = recurrence;
    const { kernels } = this.tools;
    const { coupling } = this.axis;
    const { values } = this.batch;
    for (let lane = 0; lane < BATCH; lane++) {
      const half = shifts[lane] / coupling / 2;
      ratio[lane] = 1 / (1 + half + Math.sqrt(half * (2 + half)));
      scale[lane] = ratio[lane] / coupling;
    }
    this.findImages();
    kernels.sweep(recurrence, values, count, 1);
    for (let lane = 0; lane < BATCH; lane++) {
      const squared = ratio[lane] ** 2;
      state[lane] = (scale[lane] * (squared * state[lane] + beyondMax[lane])) / (1 - squared);
      scale[lane] = 1;
    }
    kernels.sweep(recurrence, values, count, -1);
  }

  /** Sums all images beyond each end as that end sees them: into the recurrence's state, and into `beyondMax`. */
  private findImages(): void {
    const { count, recurrence, seenFromMin, beyondMax } = this;
    const { state, ratio } = recurrence;
    const { ends } = this.axis;
    for (let lane = 0; lane < BATCH; lane++) state[lane] = 0;
    this.tools.kernels.accumulate(recurrence, this.batch.values, count, -1);
    for (let lane = 0; lane < BATCH; lane++) {
      seenFromMin[lane] = state[lane];
      state[lane] = 0;
    }
    this.tools.kernels.accumulate(recurrence, this.batch.values, count, 1);

    for (let lane = 0; lane < BATCH; lane++) {
      const r = ratio[lane];
      const across = decayOver(count - 1, r);
      const seenFromMax = state[lane];
      if (ends === 'periodic') {
        state[lane] = (r * seenFromMax) / (1 - r * across);
        beyondMax[lane] = (r * seenFromMin[lane]) / (1 - r * across);
      } else {
        const min = reflection(ends[0], r);
        const max = reflection(ends[1], r);
        state[lane] = (min * (seenFromMin[lane] + across * max * seenFromMax)) / (1 - min * max * across ** 2);
        beyondMax[lane] = max * (seenFromMax + across * state[lane]);
      }
    }
  }

  /** One row at a time, for little or no decay. */
  private solveByElimination({ values, start, stride }: Lines, shifts: Float64Array, zeroModeGain: number): void {
    const { ends, coupling } = this.axis;
    this.elimination ??= new Elimination(ends, this.count);
    for (let lane = 0; lane < BATCH && shifts[lane] !== PADDING_SHIFT; lane++) {
      const line = values.subarray(start + lane * stride, start + lane * stride + this.count);
      for (let i = 0; i < line.length; i++) line[i] /= coupling;
      const constantGain = shifts[lane] === 0 ? zeroModeGain : 1 / shifts[lane];
      this.elimination.solve(line, shifts[lane] / coupling, coupling * constantGain);
    }
  }

  /** The slowest way, for a negative shift, where elimination would have to exchange rows. */
  private solveByModes(shifts: Float64Array, zeroModeGain: number): void {
    const { batch, axis } = this;
    this.transform ??= createLineTransform(axis.ends, axis.intervals, this.tools);
    this.transform.toModes(batch);
    for (let mode = 0; mode < this.count; mode++) {
      for (let lane = 0; lane < BATCH; lane++) {
        const eigenvalue = shifts[lane] + axis.coupling * this.eigenvalues[mode];
        batch.values[mode * BATCH + lane] *= eigenvalue === 0 ? zeroModeGain : 1 / eigenvalue;
      }
    }
    this.transform.toSites(batch);
  }
}

/** `ratio ** sites`, by squaring. It stops at 0 once the power no longer counts. */
function decayOver(sites: number, ratio: number): number {
  let power = 1;
  for (let square = ratio; sites > 0; sites >>= 1, square *= square) {
    if (square < Number.EPSILON ** 2) return 0;
    if (sites & 1) power *= square;
  }
  return power;
}

/** A derivative end mirrors at its own site. A value end mirrors one site further out, and turns the sign. */
function reflection(end: EndCondition, ratio: number): number {
  return end === 'derivative' ? 1 : -ratio * ratio;
}
