import type { Point } from '../../lattice/geometry.js';
import { SiteIndexed } from '../../lattice/site-indexed.js';
import type { Cell } from '../../potts/cell.js';
import { NEAREST, type Tissue } from '../../potts/tissue.js';
import { pixelList, type PixelData } from './pixel-list.js';

/** 1 at each site, of a cell or of medium, whose nearest neighbours include another owner's; else 0. It stays current. */
export class BoundaryArray extends SiteIndexed<number> {
  readonly #tissue: Tissue;

  /** @internal */
  constructor(tissue: Tissue) {
    super();
    this.#tissue = tissue;
  }

  /** The value at a site. */
  get(x: number, y: number, z?: number): number;
  get(point: Point): number;
  get(x: number | Point, y?: number, z = 0): number {
    if (typeof x === 'object') return this.get(x.x, x.y, x.z);
    return this.#tissue.onBoundary(Int32Array.of(this.#tissue.grid.checkedSite(x, y!, z)), NEAREST).length;
  }

  /** Throws: the array follows `cellField`. */
  set(): never {
    throw new TypeError('the boundary array can be read but not assigned; change cellField, and it follows');
  }

  /** All the values: x runs fastest, then y, then z. */
  toArray(): Uint8Array {
    const { grid } = this.#tissue;
    const sites = grid.pack(
      this.#tissue.owners.map((_, site) => site),
      new Int32Array(grid.siteCount),
    );
    const marks = new Uint8Array(grid.length);
    for (const site of this.#tissue.onBoundary(sites, NEAREST)) marks[site] = 1;
    return grid.pack(marks, new Uint8Array(grid.siteCount));
  }
}

/** Stands for CompuCell3D's MomentOfInertia, PixelTracker and BoundaryMonitor plugins, which no model need list. */
export class Trackers {
  readonly #tissue: Tissue;
  readonly #boundaryArray: BoundaryArray;

  /** @internal */
  constructor(tissue: Tissue) {
    this.#tissue = tissue;
    this.#boundaryArray = new BoundaryArray(tissue);
  }

  /** The semiaxes of the ellipsoid with a cell's moments, shortest first. In a plane they are minor, 0 and major. */
  getSemiaxes(cell: Cell): [minor: number, median: number, major: number] {
    return [...this.#tissue.shapeOf(this.#tissue.checkedCell(cell)).semiaxes];
  }

  /** The sites of medium as `{ pixel: { x, y, z } }`, sorted by x, then y, then z. */
  getMediumPixelSet(): PixelData[] {
    const { grid, owners } = this.#tissue;
    const sites: number[] = [];
    grid.forEachSite((site) => owners[site] === 0 && sites.push(site));
    return pixelList(grid, Int32Array.from(sites));
  }

  /** Which sites lie on a boundary. */
  getBoundaryArray(): BoundaryArray {
    return this.#boundaryArray;
  }
}

const made = new WeakMap<Tissue, Trackers>();

/** @internal */
export function trackersOf(tissue: Tissue): Trackers {
  if (!made.has(tissue)) made.set(tissue, new Trackers(tissue));
  return made.get(tissue)!;
}
