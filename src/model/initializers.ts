import type { Point } from '../lattice/geometry.js';

/** One way to lay out cells, named by `initializer`. */
export type InitializerSpec = UniformSpec | BlobSpec | BoxesSpec;

/** A region tiled with square cells. */
export interface Tiling {
  /** Each cell draws one of these; a repeated name is drawn more often. */
  types: string[];
  /** Default 1. */
  width?: number;
  /** Default 0. */
  gap?: number;
}

export interface UniformSpec {
  initializer: 'Uniform';
  /** `max` is exclusive. */
  regions: (Tiling & { min: Point; max: Point })[];
}

export interface BlobSpec {
  initializer: 'Blob';
  regions: (Tiling & { center: Point; radius: number })[];
}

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
