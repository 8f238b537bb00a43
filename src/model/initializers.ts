import type { Point } from '../lattice/geometry.js';

export interface CellBox {
  /** Boxes with one label make one cell. */
  label: number;
  type: string;
  cluster?: number;
  min: Point;
  /** Inclusive. */
  max: Point;
}
