import { AXES, wrap } from '../lattice/geometry.js';
import { checkOptions, whole, wholeNumber } from '../model/checks.js';
import { shown } from '../model/words.js';
import { inheritedSettings } from './cell-settings.js';
import type { Cell } from './cell.js';
import { copyEntries, deepCopy } from './deep-copy.js';
import type { Tissue } from './tissue.js';
import { plus } from './vectors.js';

/** Arrays of ids have 32 bits. */
const MAX_ID = 2 ** 31 - 1;

// Scripts call these, so each checks all its arguments before it changes anything.

/** What a new cell may be given in place of the next id and a cluster of its own. */
export interface CellIds {
  /** One that no cell has now. */
  readonly id?: number;
  /** The cluster that it joins. */
  readonly clusterId?: number;
}

export function newCell(tissue: Tissue, type: number | undefined, ids: CellIds): Cell {
  checkOptions(ids, { id: wholeNumber(1), clusterId: wholeNumber(1) });
  const { id, clusterId } = ids;
  if (id !== undefined && (id > MAX_ID || tissue.cellById(id))) {
    const cause = id > MAX_ID ? `above ${MAX_ID}` : 'taken';
    throw new RangeError(`the cell id ${id} is ${cause}; give another, or leave it out for the next`);
  }
  return tissue.newCell(type, id, clusterId);
}

/** Gives a cell's sites to medium. Deleting a cell that is already gone does nothing. */
export function deleteCell(tissue: Tissue, cell: Cell): void {
  if (!tissue.isGone(cell)) tissue.delete(tissue.checkedCell(cell));
}

/** Shifts a cell by whole sites, over whatever is there. Sites wrap round a periodic axis, and are lost beyond a wall. */
export function moveCell(tissue: Tissue, cell: Cell, shift: readonly number[]): void {
  const { grid } = tissue;
  const from = tissue.sitesOf(tissue.checkedCell(cell));
  if (!Array.isArray(shift) || shift.length < 2 || shift.length > 3) {
    throw new TypeError(`a cell cannot move by ${shown(shift)}; give [dx, dy, dz]`);
  }
  const [dx, dy, dz = 0] = shift.map((step, i) => whole(`a shift along ${AXES[i]}`, step));
  const to = new Set<number>();
  for (const site of from) {
    const moved = plus(grid.position(site), { x: dx, y: dy, z: dz });
    const [x, y, z] = AXES.map((axis) => (grid.periodic[axis] ? wrap(moved[axis], grid.dim[axis]) : moved[axis]));
    if (grid.contains(x, y, z)) to.add(grid.site(x, y, z));
  }
  // The new sites come first, or the cell would be gone before it arrived.
  for (const site of to) tissue.assign(site, cell);
  for (const site of from) if (!to.has(site)) tissue.assign(site, null);
}

/** The destination takes all the source's sites. */
export function mergeCells(tissue: Tissue, source: Cell, destination: Cell): void {
  if (tissue.checkedCell(source) === tissue.checkedCell(destination)) return;
  for (const site of tissue.sitesOf(source)) tissue.assign(site, destination);
  deleteCell(tissue, source);
}

/** One new cell takes the outermost layer of sites. As in CompuCell3D, a wall of type 0 is medium. */
export function buildWall(tissue: Tissue, type: number): Cell | null {
  const wall = type === 0 ? null : tissue.newCell(tissue.checkedType(type));
  const { grid } = tissue;
  const atEnd = (index: number, size: number): boolean => size > 1 && (index === 0 || index === size - 1);
  grid.forEachSite((site, x, y, z) => {
    if (atEnd(x, grid.dim.x) || atEnd(y, grid.dim.y) || atEnd(z, grid.dim.z)) tissue.assign(site, wall);
  });
  return wall;
}

/** Gives the outermost layer of sites to medium. */
export function destroyWall(tissue: Tissue): void {
  buildWall(tissue, 0);
}

export function reassignClusterId(tissue: Tissue, cell: Cell, clusterId: number): void {
  whole('a cluster id', clusterId);
  tissue.census.remove(tissue.checkedCell(cell));
  cell.cluster = clusterId;
  tissue.census.add(cell);
}

/**
 * Copies the type, what energies read, and a deep copy of `dict`.
 * As in CompuCell3D, links, the cluster and the spare numbers are not copied.
 */
export function cloneAttributes(tissue: Tissue, source: Cell, target: Cell, keysToSkip: readonly string[] = []): void {
  if (tissue.checkedCell(source) === tissue.checkedCell(target)) return;
  const kept = Object.entries(source.dict).filter(([key]) => !keysToSkip.includes(key));
  copyEntries(deepCopy(Object.fromEntries(kept)), target.dict);
  Object.assign(target.settings, inheritedSettings(source.settings));
  tissue.noteEdit(target);
  target.type = source.type;
}
