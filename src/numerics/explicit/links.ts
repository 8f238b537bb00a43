import type { End, Wall } from '../../lattice/boundary.js';
import { AXES, wrap, type Axis, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { nearestOffsets } from '../../lattice/offsets.js';
import { Rows } from './rows.js';
import type { Surroundings } from './update.js';

/** How a site sees one of its neighbours. */
export interface Link {
  /** The change of index to the neighbour or, beyond a wall, to the site whose material stands for it. */
  readonly step: number;
  /** The wall in between, if there is one. */
  readonly wall?: WallSide;
}

export interface WallSide {
  readonly axis: Axis;
  readonly end: End;
}

/** What a site sees beyond a wall: a fixed `value`, or its own value plus `rise`. */
export type Beyond = { readonly value: number } | { readonly rise: number };

export function beyond({ boundaries }: Surroundings, { axis, end }: WallSide): Beyond {
  const wall = (boundaries[axis] as Record<End, Wall>)[end];
  return 'value' in wall ? wall : { rise: end === 'min' ? -wall.derivative : wall.derivative };
}

/** The links of the site at a position. Their order is the same all along a row. */
export function linksAt(grid: Grid, surroundings: Surroundings, from: Point): Link[] {
  const { axes, boundaries, wallMaterial } = surroundings;
  const size = (axis: Axis): number => (axes.includes(axis) ? 2 : 1);
  const shape = { latticeType: grid.latticeType, dim: { x: size('x'), y: size('y'), z: size('z') } };

  return nearestOffsets(shape, from.y, from.z).map((offset) => {
    const reached = (axis: Axis): number =>
      boundaries[axis] === 'periodic' ? wrap(from[axis] + offset[axis], grid.dim[axis]) : from[axis] + offset[axis];
    const nearest = (axis: Axis): number => Math.min(Math.max(reached(axis), 0), grid.dim[axis] - 1);
    const step = AXES.reduce((sum, axis) => sum + (nearest(axis) - from[axis]) * grid.stride[axis], 0);
    const axis = axes.find((axis) => reached(axis) !== nearest(axis));
    if (axis === undefined) return { step };
    return { step: wallMaterial === 'own' ? 0 : step, wall: { axis, end: reached(axis) < 0 ? 'min' : 'max' } };
  });
}

/** Visits every site, in runs along a row that have the same links. `to` is exclusive. */
export function forEachLinkedRun(
  grid: Grid,
  surroundings: Surroundings,
  visit: (from: number, to: number, links: readonly Link[]) => void,
): void {
  const layout = new Rows(grid);
  const { columns, rows } = layout;
  const linksByKind = layout.examples.map(({ row, layer }) =>
    [0, 1, columns - 1].map((column) => linksAt(grid, surroundings, layout.position(column, row, layer))),
  );
  grid.rowStarts.forEach((start, index) => {
    const [first, middle, last] = linksByKind[layout.kindOf(index % rows, Math.floor(index / rows))];
    const end = start + columns;
    visit(start, start + 1, first);
    if (columns > 2) visit(start + 1, end - 1, middle);
    if (columns > 1) visit(end - 1, end, last);
  });
}

/** Reads the number of what lies beyond a wall, if that follows the clock. */
export function timedBeyond(surroundings: Surroundings, side: WallSide): (() => number) | undefined {
  if (!(surroundings.boundaries[side.axis] as Record<End, Wall>)[side.end].formula) return undefined;
  return () => {
    const seen = beyond(surroundings, side);
    return 'value' in seen ? seen.value : seen.rise;
  };
}
