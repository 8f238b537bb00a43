import { AXES, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';

export interface PixelData {
  /** The site's indices. */
  readonly pixel: Point;
}

export function pixelList(grid: Grid, sites: Int32Array): PixelData[] {
  const positions = positionsInOrder(grid, sites);
  return Array.from(sites, (_, i) => ({
    pixel: { x: positions[3 * i], y: positions[3 * i + 1], z: positions[3 * i + 2] },
  }));
}

/** The x, y and z of each site, in CompuCell3D's order: by x, then y, then z. */
export function positionsInOrder(grid: Grid, sites: Int32Array): Int32Array {
  const [xs, ys, zs] = AXES.map((axis) => grid.indicesAlong(axis, sites));
  const { y: rows, z: layers } = grid.dim;
  return positionsAt(ranksOf(xs, ys, zs, rows, layers).sort(), rows, layers);
}

function ranksOf(xs: Int32Array, ys: Int32Array, zs: Int32Array, rows: number, layers: number): Int32Array {
  const ranks = new Int32Array(xs.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = (xs[i] * rows + ys[i]) * layers + zs[i];
  return ranks;
}

function positionsAt(ranks: Int32Array, rows: number, layers: number): Int32Array {
  const positions = new Int32Array(3 * ranks.length);
  for (let i = 0; i < ranks.length; i++) {
    const line = (ranks[i] / layers) | 0;
    positions[3 * i] = (line / rows) | 0;
    positions[3 * i + 1] = line % rows;
    positions[3 * i + 2] = ranks[i] % layers;
  }
  return positions;
}
