import type { End } from '../../lattice/boundary.js';
import type { Allocator } from '../workspace.js';
import { Elimination } from './elimination.js';
import {
  BATCH,
  roomFor,
  ROW_TERMS,
  TERMS_LENGTH,
  type HelmholtzKernels,
  type Lines,
  type Recurrences,
  type RowTerm,
} from './kernels.js';
import { planLineTransform } from './line-transform.js';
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
const PADDING_SHIFT = 1e50;

/** Under this squared ratio of a line's length to its decay length, the method of images loses digits. */
const WEAKEST_DECAY = 1e-4;

/** A source that has decayed to this share no longer counts. */
const FADED = Number.EPSILON ** 2;

/** Room for a batch of rows side by side, and the transforms of those. */
interface ModeRoom {
  readonly batch: Lines;
  readonly toModes: (lines: Lines) => void;
  readonly toSites: (lines: Lines) => void;
}

/**
 * Solves `shift * u - coupling * (second difference of u) = f` on batches of rows, each row with a shift of its own.
 *
 * On an endless line a point source gives `ratio ** distance`, so the solution is one recurrence in each direction,
 * with no division. The ends add mirror images of the source, which only change what the recurrences start from.
 */
export class LineSolver {
  /** For the kernels, which solve most batches. */
  readonly recurrences: Recurrences;
  private readonly count: number;
  private readonly eigenvalues: Float64Array;
  private elimination?: Elimination;
  private modeRoom?: ModeRoom;

  /** `shiftsOf` gives those of one of the `batches`, which may be short of rows. */
  constructor(
    private readonly axis: AxisProblem,
    batches: number,
    private readonly shiftsOf: (batch: number) => Float64Array,
    private readonly arena: Allocator,
    private readonly kernels: HelmholtzKernels,
  ) {
    const count = (this.count = unknownCount(axis.ends, axis.intervals));
    this.eigenvalues = eigenvalues(axis.ends, axis.intervals);
    const terms = arena.allocate(Float64Array, batches * TERMS_LENGTH);
    const reaches = Int32Array.from({ length: batches }, (_, batch) => {
      const shifts = shiftsOf(batch);
      const leastShift = Math.min(...shifts);
      if (leastShift <= (WEAKEST_DECAY * axis.coupling) / count ** 2) return 0;
      for (let lane = 0; lane < BATCH; lane++) {
        const row = this.termsOf(shifts.at(lane) ?? PADDING_SHIFT);
        ROW_TERMS.forEach((name, i) => (terms[batch * TERMS_LENGTH + i * BATCH + lane] = row[name]));
      }
      return Math.min(count, 1 + Math.log(FADED) / Math.log(this.ratioOf(leastShift)));
    });
    this.recurrences = { count, terms, reaches };
  }

  /** Solves a batch that the recurrences cannot. `zeroModeGain` stands in for one over an eigenvalue of 0. */
  solveOtherwise(rows: Lines, batch: number, zeroModeGain: number): void {
    const shifts = this.shiftsOf(batch);
    const lines = Array.from(shifts, (_, lane) =>
      rows.values.subarray(rows.start + lane * rows.stride).subarray(0, this.count),
    );
    if (Math.min(...shifts) < 0) this.solveByModes(lines, shifts, zeroModeGain);
    else this.solveByElimination(lines, shifts, zeroModeGain);
  }

  private ratioOf(shift: number): number {
    const half = shift / this.axis.coupling / 2;
    return 1 / (1 + half + Math.sqrt(half * (2 + half)));
  }

  private termsOf(shift: number): Record<RowTerm, number> {
    const { ends, coupling } = this.axis;
    const ratio = this.ratioOf(shift);
    const images = imagesOf(ends, ratio, decayOver(this.count - 1, ratio));
    const tail = 1 / (1 - ratio ** 2);
    return {
      ratio,
      scale: ratio / coupling,
      forwardByMin: images.min.byMin,
      forwardByMax: images.min.byMax,
      backwardByMin: tail * images.max.byMin,
      backwardByMax: tail * images.max.byMax,
      backwardByCarry: tail * ratio,
    };
  }

  /** One row at a time, for little or no decay. */
  private solveByElimination(lines: Float64Array[], shifts: Float64Array, zeroModeGain: number): void {
    const { ends, coupling } = this.axis;
    const elimination = (this.elimination ??= new Elimination(ends, this.count));
    lines.forEach((line, lane) => {
      for (let i = 0; i < line.length; i++) line[i] /= coupling;
      const constantGain = shifts[lane] === 0 ? zeroModeGain : 1 / shifts[lane];
      elimination.solve(line, shifts[lane] / coupling, coupling * constantGain);
    });
  }

  /** The slowest way, for a negative shift, where elimination would have to exchange rows. */
  private solveByModes(lines: Float64Array[], shifts: Float64Array, zeroModeGain: number): void {
    const { axis, count } = this;
    const { batch, toModes, toSites } = (this.modeRoom ??= this.createModeRoom());
    const { values } = batch;
    if (lines.length < BATCH) values.fill(0);
    lines.forEach((line, lane) => {
      for (let i = 0; i < count; i++) values[i * BATCH + lane] = line[i];
    });
    toModes(batch);
    for (let mode = 0; mode < count; mode++) {
      for (let lane = 0; lane < lines.length; lane++) {
        const eigenvalue = shifts[lane] + axis.coupling * this.eigenvalues[mode];
        values[mode * BATCH + lane] *= eigenvalue === 0 ? zeroModeGain : 1 / eigenvalue;
      }
    }
    toSites(batch);
    lines.forEach((line, lane) => {
      for (let i = 0; i < count; i++) line[i] = values[i * BATCH + lane];
    });
  }

  private createModeRoom(): ModeRoom {
    const { axis, arena, kernels } = this;
    const { toModes, toSites } = planLineTransform(axis.ends, axis.intervals, arena);
    const room = arena.allocate(Float64Array, roomFor(toModes));
    return {
      batch: { values: arena.allocate(Float64Array, this.count * BATCH), start: 0, stride: BATCH },
      toModes: kernels.transformer(toModes, room),
      toSites: kernels.transformer(toSites, room),
    };
  }
}

/** The sum of all images beyond each end, as shares of the row's own sum as each end sees it. */
function imagesOf(ends: Ends, ratio: number, across: number): Record<End, { byMin: number; byMax: number }> {
  if (ends === 'periodic') {
    const share = ratio / (1 - ratio * across);
    return { min: { byMin: 0, byMax: share }, max: { byMin: share, byMax: 0 } };
  }
  const [min, max] = [reflection(ends[0], ratio), reflection(ends[1], ratio)];
  const echoes = 1 / (1 - min * max * across ** 2);
  const both = echoes * min * max * across;
  return { min: { byMin: echoes * min, byMax: both }, max: { byMin: both, byMax: echoes * max } };
}

/** `ratio ** sites`, by squaring. It stops at 0 once the power no longer counts. */
function decayOver(sites: number, ratio: number): number {
  let power = 1;
  for (let square = ratio; sites > 0; sites >>= 1, square *= square) {
    if (square < FADED) return 0;
    if (sites & 1) power *= square;
  }
  return power;
}

/** A derivative end mirrors at its own site. A value end mirrors one site further out, and turns the sign. */
function reflection(end: EndCondition, ratio: number): number {
  return end === 'derivative' ? 1 : -ratio * ratio;
}
