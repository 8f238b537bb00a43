import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';
import type { FloatArray } from '../../lattice/precision.js';

/** A lattice of up to this many sites is read whole. Of a larger one only some rows are, to keep a look cheap. */
const WHOLE_UP_TO = 4096;
const WIDEST_ROW_STRIDE = 17;

/** A checkerboard is as strong this many sites on, and so is its hexagonal kin. The ripple at an edge is gone by then. */
const SPAN = 3;

/** sin²(θ/2) is 1 for a checkerboard, 0.75 on hexagons, and 0.5 for a wave four sites long. */
const FINE = 0.6;

/** The size of the largest ripple that runs from site to site along the rows, and where it is. */
export function roughness({ grid, values }: Field): { size: number; site: Point } {
  const { rowStarts, rowLength } = grid;
  const stride = Math.min(Math.ceil(grid.siteCount / WHOLE_UP_TO), WIDEST_ROW_STRIDE);
  const span = rowLength > 4 + 2 * SPAN ? SPAN : 0;
  let largest = 0;
  let at = grid.origin;
  for (let row = 0; row < rowStarts.length; row += stride) {
    for (let site = rowStarts[row] + 2 + span, end = rowStarts[row] + rowLength - 2 - span; site < end; site++) {
      if (rippleAt(values, site) <= largest) continue;
      const size = Math.min(rippleAt(values, site - span), rippleAt(values, site), rippleAt(values, site + span));
      if (size <= largest) continue;
      largest = size;
      at = site;
    }
  }
  return { size: largest, site: grid.position(at) };
}

/**
 * The amplitude of a ripple at a site. For a wave that turns by θ from site to site, each of these two differences is
 * sin²(θ/2) times the one before, so their ratio tells a ripple from the sharp patterns that reactions make.
 */
function rippleAt(values: FloatArray, site: number): number {
  const near = values[site - 1] + values[site + 1];
  const second = Math.abs(near - 2 * values[site]) / 4;
  const fourth = Math.abs(values[site - 2] + values[site + 2] - 4 * near + 6 * values[site]) / 16;
  return fourth > FINE * second ? fourth : 0;
}
