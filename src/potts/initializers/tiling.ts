import type { Draft } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import type { Point } from '../../lattice/geometry.js';
import type { Report } from '../../model/findings.js';
import { cellType, count } from '../../settings/scalars.js';
import { readBy, type Reading, type ValuesOf } from '../../settings/setting.js';
import { list } from '../../settings/shape.js';
import { child } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';

/** The settings of a region that is tiled with square cells. */
export const TILING = {
  /** Each cell draws one of these; a repeated name is drawn more often. */
  types: readBy(list(cellType, { min: 1 }), readTypes),
  /** Default 1. */
  width: child('Width', count(1)),
  /** Default 0. */
  gap: child('Gap', count()),
};

type Tiling = ValuesOf<typeof TILING>;

function readTypes(region: Tag, { cellTypes }: Reading): Draft<string[]> {
  const types = region.requiredChild('Types').value;
  const names = types.names();
  const byDefault = names.length === 0 && region.child('Types') ? cellTypes.nameOf(1) : undefined;
  if (byDefault) types.warn(`is empty, so every cell gets the type with id 1, as in CompuCell3D; name the type`);
  return types.with(byDefault ? [byDefault] : names);
}

export function checkHasRegions(regions: readonly unknown[], report: Report): void {
  if (regions.length === 0) report.warn([], 'this initializer places no cells; give it `regions`');
}

export function* cornersIn(
  { width = 1, gap = 0 }: Tiling,
  min: Point,
  max: Point,
  keep?: (corner: Point) => boolean,
): Iterable<Point> {
  const pitch = width + gap;
  for (let z = min.z; z < max.z; z += pitch) {
    for (let y = min.y; y < max.y; y += pitch) {
      for (let x = min.x; x < max.x; x += pitch) if (keep?.({ x, y, z }) ?? true) yield { x, y, z };
    }
  }
}

export function tile({ types, width = 1 }: Tiling, corners: Iterable<Point>, tissue: Tissue, random: Random): void {
  const typeIds = types.map((name) => tissue.cellTypes.idOf(name));
  for (const min of corners) {
    const max = { x: min.x + width - 1, y: min.y + width - 1, z: min.z + width - 1 };
    fillBox(tissue, min, max, tissue.newCell(random.pick(typeIds)));
  }
}

/** Gives a cell the sites from `min` to `max` inclusive, as far as they are on the lattice. */
export function fillBox(tissue: Tissue, min: Point, max: Point, cell: Cell): void {
  const { grid } = tissue;
  const { dim } = grid;
  for (let z = min.z; z <= max.z && z < dim.z; z++) {
    for (let y = min.y; y <= max.y && y < dim.y; y++) {
      for (let x = min.x; x <= max.x && x < dim.x; x++) tissue.assign(grid.site(x, y, z), cell);
    }
  }
}
