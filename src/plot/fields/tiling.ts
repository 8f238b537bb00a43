import { zerosLike, type FloatArray } from '../../lattice/precision.js';
import { indices, type Range } from '../numbers.js';
import type { Plane } from './plane.js';

/** Evenly spaced coordinates. */
export interface Spacing {
  readonly start: number;
  readonly step: number;
}

/** The rise from the corners of a hexagon's upright sides to the row's border, and from there to its tip. */
const HEXAGON_RISE = 1 / (4 * Math.sqrt(3));

/**
 * Where the sites of a plane lie, as a raster of rectangular tiles. On a square lattice a tile is a site. Hexagonal
 * rows are staggered like bricks, so there a site takes several tiles and each row starts at its own offset.
 */
export class Tiling {
  /** The tiles that a site takes. */
  readonly split: number;
  readonly columns: number;
  readonly rows: number;
  /** The middles of the tiles. */
  readonly x: Spacing;
  readonly y: Spacing;
  /** Whether the sites are whole hexagons, and not sections or blocks of them. */
  readonly isHoneycomb: boolean;
  readonly extent: readonly [Range, Range];
  private readonly offsets: number[];

  constructor(
    readonly plane: Plane,
    private readonly size = 1,
  ) {
    const { grid, block, rows, across, up } = plane;
    const isStaggered = grid.latticeType === 'hexagonal' && block === 1 && rows > 1;
    const starts = indices(isStaggered ? rows : 1).map((row) => plane.centre(0, row)[0]);
    const [left, bottom] = [Math.min(...starts), plane.centre(0, 0)[1]];
    const [step, rise] = [plane.centre(1, 0)[0] - starts[0], plane.centre(0, 1)[1] - bottom];
    this.split = !isStaggered ? 1 : across === 'x' ? 2 : 3;
    this.isHoneycomb = isStaggered && up === 'y';
    this.offsets = indices(rows).map((row) => Math.round((((starts[row] ?? left) - left) / step) * this.split));
    const overhang = Math.max(...this.offsets);
    this.columns = plane.columns * this.split + overhang;
    this.rows = rows;

    const [width, height] = [(step * block) / this.split, rise * block];
    this.x = { start: size * (left + (width - step) / 2), step: size * width };
    this.y = { start: size * (bottom + (height - rise) / 2), step: size * height };
    const tip = this.isHoneycomb ? HEXAGON_RISE : 0;
    this.extent = [
      [size * (left - step / 2), size * (left + (grid.dim[across] - 0.5) * step + overhang * width)],
      [size * (bottom - rise / 2 - tip), size * (bottom + (grid.dim[up] - 0.5) * rise + tip)],
    ];
  }

  /** The attributes that put a raster of these tiles in its place. */
  get placement(): { x0: number; dx: number; y0: number; dy: number } {
    return { x0: this.x.start, dx: this.x.step, y0: this.y.start, dy: this.y.step };
  }

  /** A value for each tile from one for each site. The tiles at the ragged ends of rows get `blank`. */
  spread<Values extends FloatArray | Int32Array>(values: Values, blank: number): Values {
    const { split, columns, offsets, plane } = this;
    if (split === 1) return values;
    const tiles = new (values.constructor as new (length: number) => Values)(columns * this.rows);
    tiles.fill(blank);
    for (let site = 0; site < values.length; site++) {
      const row = Math.floor(site / plane.columns);
      const first = row * columns + offsets[row] + (site % plane.columns) * split;
      tiles.fill(values[site], first, first + split);
    }
    return tiles;
  }

  /** The same for smooth pictures: each tile's value lies on the line between the sites on either side of it. */
  interpolate(values: FloatArray): FloatArray {
    const { split, columns, offsets, plane } = this;
    if (split === 1) return values;
    return zerosLike(values, columns * this.rows).map((_, tile) => {
      const row = Math.floor(tile / columns);
      const column = Math.min(Math.max(((tile % columns) - offsets[row] + 0.5) / split - 0.5, 0), plane.columns - 1);
      const [before, after] = [Math.floor(column), Math.ceil(column)].map((i) => values[row * plane.columns + i]);
      return before + (column % 1) * (after - before);
    });
  }

  /** The lower left corner of a tile. Moving the corners of bricks up and down in turn makes hexagons of them. */
  corner(column: number, row: number): [x: number, y: number] {
    const { x, y } = this;
    const rise = !this.isHoneycomb ? 0 : (column + row + this.offsets[0]) % 2 === 0 ? HEXAGON_RISE : -HEXAGON_RISE;
    return [x.start + (column - 0.5) * x.step, y.start + (row - 0.5) * y.step + rise * this.size];
  }

  /** The column of a site's first tile, and its row. */
  tileOf(site: number): [column: number, row: number] {
    const row = Math.floor(site / this.plane.columns);
    return [this.offsets[row] + (site % this.plane.columns) * this.split, row];
  }

  middle(site: number): [x: number, y: number] {
    const { x, y } = this;
    const [column, row] = this.tileOf(site);
    return [x.start + (column + (this.split - 1) / 2) * x.step, y.start + row * y.step];
  }
}
