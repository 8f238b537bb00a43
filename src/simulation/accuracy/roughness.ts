import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';

/** A lattice of up to this many sites is read whole. Of a larger one only some rows are, to keep a look cheap. */
const WHOLE_UP_TO = 8192;
const WIDEST_ROW_STRIDE = 17;

/** The size of the largest ripple from site to site along the rows, and where it is. */
export function roughness({ grid, values }: Field): { size: number; site: Point } {
  const { rowStarts, rowLength } = grid;
  const stride = Math.min(Math.ceil(grid.siteCount / WHOLE_UP_TO), WIDEST_ROW_STRIDE);
  let largest = 0;
  let at = grid.origin;
  for (let row = 0; row < rowStarts.length; row += stride) {
    for (let site = rowStarts[row] + 2, end = rowStarts[row] + rowLength - 2; site < end; site++) {
      // The fourth difference is 16 times a checkerboard's amplitude, and next to nothing for a smooth field.
      const near = values[site - 1] + values[site + 1];
      const difference = Math.abs(values[site - 2] + values[site + 2] - 4 * near + 6 * values[site]);
      if (difference > largest) {
        largest = difference;
        at = site;
      }
    }
  }
  return { size: largest / 16, site: grid.position(at) };
}
