import type { Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { byXThenYThenZ } from '../../potts/vectors.js';

export interface PixelData {
  readonly pixel: Point;
}

/** In CompuCell3D's order: by x, then y, then z. */
export function pixelList(grid: Grid, sites: Int32Array): PixelData[] {
  return Array.from(sites, (site) => grid.position(site))
    .sort(byXThenYThenZ)
    .map((pixel) => ({ pixel }));
}
