import type { Point } from '../lattice/geometry.js';
import type { BlobSpec, BoxesSpec, InitializerSpec, Tiling } from '../model/initializers.js';
import type { Model } from '../model/model.js';
import type { Cell } from './cell.js';
import type { Random } from './random.js';
import type { Tissue } from './tissue.js';
import { ZERO } from './vectors.js';

/** Runs a model's initializers in order. */
export function layOutCells({ initializers = [] }: Model, tissue: Tissue, random: Random): void {
  for (const spec of initializers) layOut(spec, tissue, random);
}

function layOut(spec: InitializerSpec, tissue: Tissue, random: Random): void {
  if (spec.initializer === 'PIF') layOutBoxes(spec, tissue);
  else if (spec.initializer === 'Blob') for (const region of spec.regions) layOutBlob(region, tissue, random);
  else for (const region of spec.regions) tile(region, cornersIn(region, region.min, region.max), tissue, random);
}

/** The tiles are counted from the lattice's origin, and a tile is kept if its low corner is within the radius. */
function layOutBlob(region: BlobSpec['regions'][number], tissue: Tissue, random: Random): void {
  const { center, radius } = region;
  const within = ({ x, y, z }: Point): boolean =>
    (x - center.x) ** 2 + (y - center.y) ** 2 + (z - center.z) ** 2 < radius ** 2;
  tile(region, cornersIn(region, ZERO, tissue.grid.dim, within), tissue, random);
}

function* cornersIn(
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

function tile({ types, width = 1 }: Tiling, corners: Iterable<Point>, tissue: Tissue, random: Random): void {
  const typeIds = types.map((name) => tissue.cellTypes.idOf(name));
  for (const min of corners) {
    const max = { x: min.x + width - 1, y: min.y + width - 1, z: min.z + width - 1 };
    fillBox(tissue, min, max, tissue.newCell(random.pick(typeIds)));
  }
}

function layOutBoxes({ boxes }: BoxesSpec, tissue: Tissue): void {
  const { census, cellTypes } = tissue;
  const byLabel = new Map<number, Cell>();
  const taken = new Set<number>();
  for (const { label, type, cluster, min, max } of boxes) {
    let cell = byLabel.get(label);
    if (!cell || !tissue.has(cell)) {
      const free = label > 0 && !taken.has(label) && !census.withId(label);
      // A label whose cell has been overwritten since its first box comes back as the same cell.
      cell = cell
        ? tissue.newCell(cell.type, cell.id, cell.clusterId)
        : tissue.newCell(cellTypes.idOf(type), free ? label : undefined, cluster);
      byLabel.set(label, cell);
      taken.add(cell.id);
    }
    fillBox(tissue, min, max, cell);
  }
}

/** Gives a cell the sites from `min` to `max` inclusive, as far as they are on the lattice. */
function fillBox(tissue: Tissue, min: Point, max: Point, cell: Cell): void {
  const { grid } = tissue;
  const { dim } = grid;
  for (let z = min.z; z <= max.z && z < dim.z; z++) {
    for (let y = min.y; y <= max.y && y < dim.y; y++) {
      for (let x = min.x; x <= max.x && x < dim.x; x++) tissue.assign(grid.site(x, y, z), cell);
    }
  }
}
