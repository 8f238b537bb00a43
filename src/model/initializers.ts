import type { Point } from '../lattice/geometry.js';

/** The contents of a PIF file. Later boxes overwrite earlier ones. */
export interface BoxesSpec {
  initializer: 'PIF';
  /** The file's rows, in order. */
  boxes: CellBox[];
}

export interface CellBox {
  /** Boxes with one label make one cell. */
  label: number;
  /** The name of the cell's type. */
  type: string;
  /** Cells with the same number here are compartments of one cluster. */
  cluster?: number;
  /** The low corner. */
  min: Point;
  /** The high corner, which is included. */
  max: Point;
}
