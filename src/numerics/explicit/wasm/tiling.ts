import { wrap } from '../../../lattice/geometry.js';
import type { Rows } from '../rows.js';

/** The tile of a plane fits a core's second-level cache. That of a volume needs some of the third, or it is too thin. */
const PLANE_TILE_BYTES = 2 ** 19;
const VOLUME_TILE_BYTES = 2 ** 22;

/** The most substeps in a pass. With more, the time spent on memory is already too small to gain from. */
export const MOST_DEPTH = 16;

const LEAST_TILE_ROWS = 8;

/**
 * How several substeps share one pass over memory. A *slab* is a layer in three dimensions and a row otherwise.
 *
 * A front moves through the slabs with each substep one slab behind the last, so that what it reads is still in the
 * cache, and what it overwrites is no longer needed. In three dimensions there is a front for each tile of rows.
 */
export interface Tiling {
  readonly slabs: number;
  /** The most substeps in a pass. */
  readonly depth: number;
  /** The rows of a layer that a substep updates before the next one has its turn. */
  readonly tileRows: number;
}

/**
 * The slabs that one thread takes through a pass. A band (`slope` 1) loses a slab at each end with each substep, so
 * it needs nothing from its neighbours. Then a seam (`slope` -1) fills each gap, the one across the lattice's edge too.
 */
export interface Region {
  readonly from: number;
  readonly to: number;
  readonly slope: 1 | -1;
}

export function slabCount({ rows, layers }: Rows): number {
  return layers > 1 ? layers : rows;
}

/** The tiling for `bands` threads, when each site takes `siteBytes` in all arrays together. */
export function tilingOf(layout: Rows, siteBytes: number, substeps: number, bands: number): Tiling {
  const slabs = slabCount(layout);
  const isVolume = layout.layers > 1;
  const cachedRows = (isVolume ? VOLUME_TILE_BYTES : PLANE_TILE_BYTES) / (layout.columns * siteBytes);
  const deepest = isVolume ? Math.sqrt(cachedRows) / 2 : cachedRows / 2;
  // The seams at the two ends of a band must not meet.
  const mostDepth = Math.max(1, Math.floor(Math.min(MOST_DEPTH, deepest, slabs / bands / 2)));
  const depth = Math.ceil(substeps / Math.ceil(substeps / mostDepth));
  const tileRows = (isVolume ? cachedRows / (depth + 2) : cachedRows) - depth;
  return { slabs, depth, tileRows: Math.max(1, Math.floor(tileRows / LEAST_TILE_ROWS)) * LEAST_TILE_ROWS };
}

/** The regions of a pass, in two phases. Those of one phase can run at the same time. */
export function phasesOf({ slabs, depth }: Tiling, bands: number): Region[][] {
  const edge = (band: number): number => Math.floor((band * slabs) / bands);
  const each = (region: (band: number) => Region): Region[] => Array.from({ length: bands }, (_, band) => region(band));
  const first = each((band) => ({ from: edge(band), to: edge(band + 1), slope: 1 }));
  return depth === 1 ? [first] : [first, each((band) => ({ from: edge(band), to: edge(band), slope: -1 }))];
}

/** A visit is `level, layer, from, to`: it updates those rows of a layer, in the substep that is `level` into the pass. */
export const VISIT_LENGTH = 4;

/** One after another, the visits that update each row of a region once in each substep, in an order that two arrays allow. */
export function visitsOf({ rows, layers }: Rows, { tileRows, depth }: Tiling, region: Region): Int32Array {
  const visits: number[] = [];
  const visitRows = (level: number, layer: number, from: number, to: number): void => {
    const start = wrap(from, rows);
    const end = start + to - from;
    visits.push(level, layer, start, Math.min(end, rows));
    if (end > rows) visits.push(level, layer, 0, end - rows);
  };
  if (layers === 1) {
    moveFront(region, depth, tileRows, (level, from, to) => visitRows(level, 0, from, to));
    return new Int32Array(visits);
  }
  // Each substep starts one row later than the last and wraps around, so a periodic axis needs no seam of its own.
  const skew = tileRows < rows ? 1 : 0;
  for (let tile = 0; tile < rows + 2 * skew * (depth - 1); tile += tileRows) {
    moveFront(region, depth, 1, (level, layer) => {
      const lag = skew * level;
      const from = Math.max(tile - lag, lag);
      const to = Math.min(tile + tileRows - lag, rows + lag);
      if (from < to) visitRows(level, wrap(layer, layers), from, to);
    });
  }
  return new Int32Array(visits);
}

function moveFront(
  region: Region,
  depth: number,
  stride: number,
  visit: (level: number, from: number, to: number) => void,
): void {
  const { slope } = region;
  const end = region.to + (1 - slope) * (depth - 1);
  for (let front = region.from; front < end; front += stride) {
    for (let level = 0; level < depth; level++) {
      const from = Math.max(front - level, region.from + slope * level);
      const to = Math.min(front + stride - level, region.to - slope * level);
      if (from < to) visit(level, from, to);
    }
  }
}
