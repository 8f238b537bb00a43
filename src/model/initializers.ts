import type { Point } from '../lattice/geometry.js';

/** The contents of a PIF file. Later boxes overwrite earlier ones. */
export interface BoxesSpec {
  initializer: 'PIF';
  boxes: CellBox[];
}

export interface CellBox {
  /** Boxes with one label make one cell. */
  label: number;
  type: string;
  cluster?: number;
  min: Point;
  /** Inclusive. */
  max: Point;
}
