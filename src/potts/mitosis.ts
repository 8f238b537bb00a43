import { AXES, type Axis, type Point } from '../lattice/geometry.js';
import { finite } from '../model/checks.js';
import type { Cell } from './cell.js';
import { momentsOf, principalAxis, type Moments } from './moments.js';
import type { Random } from './random.js';
import type { Tissue } from './tissue.js';
import { byXThenYThenZ, dot, norm, times } from './vectors.js';

/** A site this near the plane is on it, whatever rounding did to the centre. */
const ON_PLANE = 1e-9;

/**
 * Cuts a cell by the plane through its centre with the given normal, and returns the new cell, which has type 0.
 * With `side` > 0 it takes the sites on and behind the plane, and with `side` < 0 those in front.
 * If either part would be empty nothing changes, and the result is `null`.
 */
export function divide(tissue: Tissue, cell: Cell, normal: Point, side: number): Cell | null {
  const { centres, grid } = tissue;
  const centre = centres.of(tissue.checkedCell(cell));
  checkNormal(normal);
  const allowance = ON_PLANE * norm(normal);
  const isBehind = (site: number): boolean => dot(normal, centres.between(centre, centres.place(site))) <= allowance;
  const taken = tissue.sitesOf(cell).filter((site) => isBehind(site) === side > 0);
  if (taken.length === 0 || taken.length === cell.volume) return null;
  const child = tissue.newCell();
  for (const site of taken) tissue.assign(site, child);
  // CompuCell3D hands the sites over in another order, and the last one decides both cells' previous centres.
  const last = taken.reduce((a, b) => (byXThenYThenZ(grid.position(a), grid.position(b)) < 0 ? b : a));
  [child.tally.lastChange, cell.tally.lastChange] = [last, -last];
  return child;
}

export function checkNormal(normal: Point): void {
  for (const axis of AXES) finite(`the ${axis} component of a division's normal`, normal[axis]);
}

/** A direction within the lattice's axes, with none more likely than another. */
export function randomNormal({ grid }: Tissue, random: Random): Point {
  for (;;) {
    const [x, y, z] = AXES.map((axis) => (grid.dim[axis] > 1 ? 2 * random.uniform() - 1 : 0));
    if (norm({ x, y, z }) <= 1) return { x, y, z };
  }
}

/** The normal of a cut that contains the cell's major or minor axis. The minor cut gives the rounder halves. */
export function normalAlongAxis(tissue: Tissue, cell: Cell, axis: 'major' | 'minor'): Point {
  return normalOfCut(momentsOf(tissue, tissue.checkedCell(cell)), tissue.grid.axes, axis);
}

/** The same for any body with these moments. */
export function normalOfCut(moments: Moments, axes: readonly Axis[], axis: 'major' | 'minor'): Point {
  const normal = principalAxis(moments, axes, axis === 'major' ? 'minor' : 'major');
  return facesAsInCompuCell(normal, axes, axis) ? normal : times(normal, -1);
}

/** The sign decides which half a position flag gives to the child, so it has to be the one that scripts expect. */
function facesAsInCompuCell(normal: Point, axes: readonly Axis[], cut: 'major' | 'minor'): boolean {
  const [first, second = first] = axes;
  return axes.length === 2 && cut === 'minor' ? normal[first] <= 0 : normal[second] >= 0;
}
