import type { Threads } from '../explicit/wasm/task.js';
import type { Allocator } from '../workspace.js';
import type { Box } from './box.js';
import { BATCH, MOST_BATCHES, roomFor, type HelmholtzKernels } from './kernels.js';
import { LineSolver, type AxisProblem } from './line-solver.js';
import { planLineTransform } from './line-transform.js';
import { eigenvalues, unknownCount } from './modes.js';
import { range } from './passes.js';
import { PHASES, Phases, type Phase, type SolvePlan } from './phases.js';
import type { SolveTask } from './wasm/task.js';

/** What the direct solver is built with. */
export interface Tools {
  readonly arena: Allocator;
  readonly kernels: HelmholtzKernels;
  /** Threads that have been started, how many of them to use, and the module of the kernels. */
  readonly team?: { readonly threads: Threads; readonly count: number; readonly module: WebAssembly.Module };
}

/** `shift * u - Σ coupling * (second difference of u) = f` on a box, with ends of value 0 or derivative 0. */
export interface HelmholtzProblem {
  /** Along a row, across the rows, and across the layers. */
  readonly axes: readonly [AxisProblem, AxisProblem, AxisProblem];
  readonly shift: number;
}

/** An axis that the problem does not have. */
export const FLAT_AXIS: AxisProblem = { ends: 'periodic', intervals: 1, coupling: 1 };

/** With fewer layers than this for each thread, the threads share every layer. */
const LEAST_LAYERS = 4;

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
 * symmetric, and the caller halves the right-hand side to match. The result is the same on any number of threads.
 */
export class DirectSolver {
  /** Where the unknowns lie in `values`. */
  readonly box: Box;
  /** The right-hand side before {@link solve}, and the solution after it. */
  readonly values: Float64Array;
  private readonly alongRows: LineSolver;
  private readonly phases: Phases;
  private readonly tasks: readonly SolveTask[];
  private readonly threads?: Threads;
  private readonly sharedLayers: readonly number[];

  constructor({ axes, shift }: HelmholtzProblem, { arena, kernels, team }: Tools) {
    const [columns, rows, layers] = axes.map(({ ends, intervals }) => unknownCount(ends, intervals));
    const rowStride = oddBatches(columns);
    const rowBatches = Math.ceil(rows / BATCH);
    const layerStride = oddBatches(rowStride * rowBatches * BATCH);
    const box = (this.box = { origin: 0, counts: [columns, rows, layers], strides: [1, rowStride, layerStride] });
    const values = (this.values = arena.allocate(Float64Array, layerStride * layers));

    const [rowShifts, layerShifts] = [axes[1], axes[2]].map(scaledEigenvalues);
    const shiftsOf = (batch: number): Float64Array => {
      const [row, ofLayer] = [(batch % rowBatches) * BATCH, layerShifts[Math.floor(batch / rowBatches)] + shift];
      return rowShifts.slice(row, row + BATCH).map((ofRow) => ofLayer + ofRow);
    };
    this.alongRows = new LineSolver(axes[0], rowBatches * layers, shiftsOf, arena, kernels);
    const alongRows = this.alongRows.recurrences;
    const [acrossRows, acrossLayers] = [axes[1], axes[2]].map((axis) =>
      axis === FLAT_AXIS ? undefined : planLineTransform(axis.ends, axis.intervals, arena),
    );

    const { threads, count = 1, module } = team ?? {};
    const isWhole = (layer: number): boolean =>
      layers >= LEAST_LAYERS * count &&
      !alongRows.reaches.subarray(layer * rowBatches, (layer + 1) * rowBatches).includes(0);
    this.sharedLayers = range(layers).filter((layer) => !isWhole(layer));
    const plan: SolvePlan = {
      box,
      values,
      acrossRows,
      acrossLayers,
      alongRows,
      wholeLayers: range(layers).filter(isWhole),
    };
    const rooms = [acrossRows, acrossLayers].map((transform) => (transform ? roomFor(transform.toModes) : 0));
    const room = Math.max(...rooms, Math.max(columns + 1, MOST_BATCHES) * BATCH);
    const orders = arena.allocate(Int32Array, 2);
    this.threads = threads;
    this.tasks = range(count).map((index) => ({
      plan,
      share: { index, count },
      batch: arena.allocate(Float64Array, room),
      orders,
      module,
    }));
    this.phases = new Phases(plan, kernels, this.tasks[0].batch);
  }

  /** A singular problem's constant mode is multiplied by `zeroModeGain`, so by default it is dropped. */
  solve(zeroModeGain = 0, exchange?: Exchange): void {
    const { phases, threads } = this;
    const [, rows] = this.box.counts;
    for (let row = 0; row < rows; row++) {
      exchange?.load(row);
      if (!threads) phases.sheetToModes(row);
    }
    if (threads) this.run('sheetsToModes');
    this.run('wholeLayers');
    for (const layer of this.sharedLayers) {
      this.run('columnsToModes', layer);
      this.run('rows', layer);
      this.solveOtherRows(layer, zeroModeGain);
      this.run('columnsToSites', layer);
    }
    if (threads) this.run('sheetsToSites');
    for (let row = 0; row < rows; row++) {
      if (!threads) phases.sheetToSites(row);
      exchange?.store(row);
    }
  }

  private run(phase: Phase, layer = 0): void {
    const { threads, tasks } = this;
    const performHere = ({ share }: SolveTask): void => this.phases.run(phase, layer, share);
    if (!threads) return performHere(tasks[0]);
    tasks[0].orders.set([PHASES.indexOf(phase), layer]);
    threads.run(tasks, performHere);
  }

  private solveOtherRows(layer: number, zeroModeGain: number): void {
    const { values, alongRows } = this;
    const { counts, strides } = this.box;
    const batches = Math.ceil(counts[1] / BATCH);
    for (let i = 0, batch = layer * batches; i < batches; i++, batch++) {
      if (alongRows.recurrences.reaches[batch] > 0) continue;
      const start = layer * strides[2] + i * BATCH * strides[1];
      alongRows.solveOtherwise({ values, start, stride: strides[1] }, batch, zeroModeGain);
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
