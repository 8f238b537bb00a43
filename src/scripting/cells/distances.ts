import { AXES, siteCentre, wrap, type Point } from '../../lattice/geometry.js';
import type { Vector } from '../../lattice/vector-field.js';
import { finite, whole } from '../../model/checks.js';
import { shown } from '../../model/words.js';
import type { Cell } from '../../potts/cell.js';
import type { Tissue } from '../../potts/tissue.js';
import { minus } from '../../potts/vectors.js';

/** A position, as `[x, y, z]` or as `{ x, y, z }`. */
export type Position = Point | readonly number[];

/** Which edges the way between two places may cross: none, the periodic ones, or all. */
export type Crossing = 'none' | 'periodic' | 'all';

export function vectorBetween(tissue: Tissue, start: Position, end: Position, crossing: Crossing): Vector {
  const [from, to] = [pointOf(start), pointOf(end)];
  if (crossing === 'all') return wrapped(tissue, minus(to, from), crossing);
  const { x, y, z } = crossing === 'none' ? minus(to, from) : tissue.centres.between(from, to);
  return [x, y, z];
}

/** The same in indices, which differ from places on a hexagonal lattice. */
export function stepsBetween(tissue: Tissue, start: Position, end: Position, crossing: Crossing): Vector {
  return wrapped(tissue, minus(pointOf(end, whole), pointOf(start, whole)), crossing);
}

export function vectorBetweenCells(tissue: Tissue, a: Cell, b: Cell, crossing: Crossing): Vector {
  const [from, to] = [a, b].map((cell) => tissue.centres.of(tissue.checkedCell(cell)));
  return vectorBetween(tissue, from, to, crossing);
}

export function lengthOf(vector: Position): number {
  const { x, y, z } = pointOf(vector);
  return Math.sqrt(x * x + y * y + z * z);
}

export function placeOfHexagonalSite(indices: Position): Point {
  const { x, y, z } = pointOf(indices, whole);
  return siteCentre('hexagonal', x, y, z);
}

/** The nearest layer, the nearest row in that, and the nearest site in that. */
export function hexagonalSiteAt(position: Position): Point {
  const place = pointOf(position);
  const at = (y: number, z: number): Point => siteCentre('hexagonal', 0, y, z);
  // Halves round away from zero, as in CompuCell3D.
  const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value)) + 0;
  const z = round(place.z / at(0, 1).z);
  const y = round((place.y - at(0, z).y) / at(1, 0).y);
  return { x: round(place.x - at(y, z).x), y, z };
}

function wrapped({ grid }: Tissue, difference: Point, crossing: Crossing): Vector {
  const [x, y, z] = AXES.map((axis) => {
    const [size, crosses] = [grid.dim[axis], crossing === 'all' || grid.periodic[axis]];
    return crosses ? wrap(difference[axis] + size / 2, size) - size / 2 : difference[axis];
  });
  return [x, y, z];
}

function pointOf(position: Position, checked = finite): Point {
  const isList = Array.isArray(position);
  if (typeof position !== 'object' || position === null || (isList && ![2, 3].includes(position.length))) {
    throw new TypeError(`${shown(position)} is not a position; give [x, y, z] or { x, y, z }`);
  }
  const [x, y, z = 0] = isList ? (position as number[]) : AXES.map((axis) => (position as Point)[axis]);
  return { x: checked('x', x), y: checked('y', y), z: checked('z', z) };
}
