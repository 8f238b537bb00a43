import type { Point } from '../../lattice/geometry.js';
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
  const { dim } = grid;
  const ranks = sites.map((site) => {
    const { x, y, z } = grid.position(site);
    return (x * dim.y + y) * dim.z + z;
  });
  const positions = new Int32Array(3 * sites.length);
  ranks.sort().forEach((rank, i) => {
    positions[3 * i] = rank / (dim.y * dim.z);
    positions[3 * i + 1] = Math.floor(rank / dim.z) % dim.y;
    positions[3 * i + 2] = rank % dim.z;
  });
  return positions;
}
