export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

/** A position, an offset or a size. */
export interface Point {
  /** Along the first axis, which runs to the right in pictures. */
  readonly x: number;
  /** Along the second axis, which runs up. */
  readonly y: number;
  /** Along the third axis. */
  readonly z: number;
}

/** How the sites are arranged. */
export type LatticeType = 'square' | 'hexagonal';

/** The shape of a lattice, with nothing allocated. */
export interface Geometry {
  /** Sites along each axis. An axis of one site is flat and has no neighbours. */
  readonly dim: Point;
  readonly latticeType: LatticeType;
  /** The axes on which cells wrap around. Each field has boundary conditions of its own. */
  readonly periodic: Readonly<Record<Axis, boolean>>;
}

/** A hexagonal lattice's pattern of neighbours repeats after this many sites. */
export const HEXAGONAL_PERIOD: Point = { x: 1, y: 2, z: 3 };

/** The axes that are not flat. */
export function extendedAxes(dim: Point): Axis[] {
  return AXES.filter((axis) => dim[axis] > 1);
}

export function siteCount(dim: Point): number {
  return dim.x * dim.y * dim.z;
}

export function formatDim(dim: Point): string {
  return `${dim.x}×${dim.y}×${dim.z}`;
}

/** The remainder that is never negative. */
export function wrap(index: number, size: number): number {
  return ((index % size) + size) % size;
}

/** +1 where a hexagonal row is shifted half a site along x, and -1 where it is not. */
export function rowShift(y: number, z: number): 1 | -1 {
  return (wrap(y, 2) === 0) === (wrap(z, 3) === 0) ? 1 : -1;
}

const LAYER_SHIFT = [0, 1 / 3, -1 / 3];

/** Where a site lies in space, in units of the distance between neighbours. */
export function siteCentre(latticeType: LatticeType, x: number, y: number, z: number): Point {
  if (latticeType === 'square') return { x, y, z };
  return {
    x: x + (rowShift(y, z) + 1) / 4,
    y: ((y + LAYER_SHIFT[wrap(z, 3)]) * Math.sqrt(3)) / 2,
    z: (z * Math.sqrt(6)) / 3,
  };
}

export function formatSite({ x, y, z }: Point): string {
  return `[${x}, ${y}, ${z}]`;
}
