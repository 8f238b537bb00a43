import type { Line, Trace } from '../figure/plotly.js';
import { Polylines } from './polylines.js';
import type { Tiling } from './tiling.js';

/** Ways out of a corner: right, up, left and down. Opposite ways are two apart. */
const WAYS = 4;

/**
 * The borders between sites of different cells, joined into as few lines as is easy.
 * @param isWanted Chooses borders by the tile above or to the right of them.
 */
export function outlines(
  tiling: Tiling,
  cellIds: Int32Array,
  line: Line,
  isWanted: (tile: number) => boolean = () => true,
): Trace {
  const width = tiling.columns + 1;
  const moves = [1, width, -1, -width];
  const exits = borderExits(tiling.spread(cellIds, -1), tiling, isWanted);
  const lines = new Polylines();
  const visit = (corner: number): void => lines.add(tiling.corner(corner % width, Math.floor(corner / width)));
  for (let start = 0; start < exits.length; start++) {
    while (exits[start] !== 0) {
      let [corner, way] = [start, -1];
      while (exits[corner] !== 0) {
        const goesStraight = way >= 0 && (exits[corner] & (1 << way)) !== 0;
        if (!goesStraight) way = 31 - Math.clz32(exits[corner]);
        if (!goesStraight || tiling.isHoneycomb) visit(corner);
        exits[corner] &= ~(1 << way);
        corner += moves[way];
        exits[corner] &= ~(1 << ((way + 2) % WAYS));
      }
      visit(corner);
      lines.end();
    }
  }
  // Plotly would otherwise cut the corners that it thinks too small to see.
  return lines.trace({ name: 'cells', line: { ...line, simplify: false } });
}

/** For each corner of the tiles, a bit for each way in which a border leaves it. Tiles of -1 have no borders. */
function borderExits(tiles: Int32Array, { columns, rows }: Tiling, isWanted: (tile: number) => boolean): Uint8Array {
  const width = columns + 1;
  const exits = new Uint8Array(width * (rows + 1));
  const differ = (a: number, b: number): boolean => a !== b && a >= 0 && b >= 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const tile = row * columns + column;
      const corner = row * width + column;
      if (row > 0 && differ(tiles[tile], tiles[tile - columns]) && isWanted(tile)) {
        exits[corner] |= 0b0001;
        exits[corner + 1] |= 0b0100;
      }
      if (column > 0 && differ(tiles[tile], tiles[tile - 1]) && isWanted(tile)) {
        exits[corner] |= 0b0010;
        exits[corner + width] |= 0b1000;
      }
    }
  }
  return exits;
}
