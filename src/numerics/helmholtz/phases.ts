import type { Box } from './box.js';
import { BATCH, MOST_BATCHES, TERMS_LENGTH, type HelmholtzKernels, type Lines, type Recurrences } from './kernels.js';
import type { LineTransform } from './line-transform.js';

/** What a direct solve is made of, as data that can be sent to another thread. */
export interface SolvePlan {
  readonly box: Box;
  readonly values: Float64Array;
  readonly acrossLayers?: LineTransform;
  readonly acrossRows?: LineTransform;
  readonly alongRows: Recurrences;
  /** Those that one thread finishes while they are in its cache. The threads share each of the others. */
  readonly wholeLayers: readonly number[];
}

/** Within each, the threads' shares do not depend on each other. The last three work on one layer. */
export const PHASES = [
  'sheetsToModes',
  'sheetsToSites',
  'wholeLayers',
  'columnsToModes',
  'rows',
  'columnsToSites',
] as const;
export type Phase = (typeof PHASES)[number];

/** One of `count` equal parts of the work. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

type Transformer = (lines: Lines) => void;

const ALL: Share = { index: 0, count: 1 };

/** The values that fit in a second-level cache, with room to spare. */
const CACHED_VALUES = 50_000;

/** Does the work of a plan on one thread, in a `batch` that is its own. A sheet is the rows of one number in all layers. */
export class Phases {
  private readonly acrossLayers?: Record<keyof LineTransform, Transformer>;
  private readonly acrossRows?: Record<keyof LineTransform, Transformer>;
  private readonly alongRows: ReturnType<HelmholtzKernels['rowSolver']>;
  private readonly occupied: ReturnType<HelmholtzKernels['scanner']>;

  constructor(
    private readonly plan: SolvePlan,
    kernels: HelmholtzKernels,
    batch: Float64Array,
  ) {
    [this.acrossLayers, this.acrossRows] = [plan.acrossLayers, plan.acrossRows].map(
      (pair) =>
        pair && {
          toModes: kernels.transformer(pair.toModes, batch),
          toSites: kernels.transformer(pair.toSites, batch),
        },
    );
    this.alongRows = kernels.rowSolver(plan.alongRows, batch);
    this.occupied = kernels.scanner(batch);
  }

  run(phase: Phase, layer: number, share: Share): void {
    const { box, wholeLayers } = this.plan;
    switch (phase) {
      case 'sheetsToModes':
        return forEachOf(share, box.counts[1], (row) => this.sheetToModes(row));
      case 'sheetsToSites':
        return forEachOf(share, box.counts[1], (row) => this.sheetToSites(row));
      case 'wholeLayers':
        return forEachOf(share, wholeLayers.length, (i) => {
          for (const part of ['columnsToModes', 'rows', 'columnsToSites'] as const) this.run(part, wholeLayers[i], ALL);
        });
      case 'columnsToModes':
        return this.transform(this.acrossRows?.toModes, layer * box.strides[2], 1, share);
      case 'rows':
        return this.solveRows(layer, share);
      case 'columnsToSites':
        return this.transform(this.acrossRows?.toSites, layer * box.strides[2], 1, share);
    }
  }

  sheetToModes(row: number): void {
    const { values, box } = this.plan;
    const { counts, strides } = box;
    // The padding shares complex lines with the last columns, so rounding errors would build up in it.
    for (let layer = 0, start = row * strides[1]; layer < counts[2]; layer++, start += strides[2]) {
      for (let column = counts[0]; column % BATCH !== 0; column++) values[start + column] = 0;
    }
    this.transform(this.acrossLayers?.toModes, row * strides[1], 2, ALL);
  }

  sheetToSites(row: number): void {
    this.transform(this.acrossLayers?.toSites, row * this.plan.box.strides[1], 2, ALL);
  }

  /** Sources tend to fill a small part of the lattice. Looking for them along the rows also brings a strip into the cache. */
  private transform(transformer: Transformer | undefined, start: number, axis: number, share: Share): void {
    if (!transformer) return;
    const { values, box } = this.plan;
    const count = box.counts[axis];
    const [first, end] = rangeOf(share, Math.ceil(box.counts[0] / BATCH));
    const lines: Lines = { values, start: start + first * BATCH, stride: box.strides[axis] };
    const stripBatches = Math.min(MOST_BATCHES, Math.ceil(CACHED_VALUES / BATCH / count));
    for (let left = end - first; left > 0; left -= stripBatches) {
      const batches = Math.min(left, stripBatches);
      const occupied = this.occupied(lines, count, batches);
      for (let batch = 0; batch < batches; batch++, lines.start += BATCH)
        if (occupied & (1 << batch)) transformer(lines);
    }
  }

  /** Leaves those that the recurrences cannot solve as they are. */
  private solveRows(layer: number, share: Share): void {
    const { values, box, alongRows } = this.plan;
    const batches = Math.ceil(box.counts[1] / BATCH);
    const rows: Lines = { values, start: 0, stride: box.strides[1] };
    const [first, end] = rangeOf(share, batches);
    for (let i = first; i < end; i++) {
      const batch = layer * batches + i;
      rows.start = layer * box.strides[2] + i * BATCH * rows.stride;
      if (alongRows.reaches[batch] > 0) this.alongRows(rows, batch * TERMS_LENGTH, alongRows.reaches[batch]);
    }
  }
}

/** In turns, so that sources in one corner are not all one thread's. */
function forEachOf({ index, count }: Share, total: number, visit: (item: number) => void): void {
  for (let item = index; item < total; item += count) visit(item);
}

function rangeOf({ index, count }: Share, total: number): [first: number, end: number] {
  return [Math.floor((total * index) / count), Math.floor((total * (index + 1)) / count)];
}
