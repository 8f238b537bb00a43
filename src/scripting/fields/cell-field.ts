import type { Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { SiteIndexed } from '../../lattice/site-indexed.js';
import { check, checkChoice } from '../../model/checks.js';
import { boxRows } from '../../model/data/boxes.js';
import { Raster, type LabelTypes } from '../../model/data/raster.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import type { CellPlotOptions } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import type { Cell } from '../../potts/cell.js';
import { layOutBoxes } from '../../potts/initializers/pif.js';
import type { Tissue } from '../../potts/tissue.js';
import { cellPicture } from '../pictures/world-pictures.js';
import type { World } from '../../engine/world.js';
import { forEachSiteIn, type Box } from './box.js';

/**
 * The cell at each site, or `null` for medium. Index it as `cellField[x, y, z]`. Assigning ignores energies and
 * freezing, and a cell that is left with no site is gone.
 *
 * @example
 * ```ts
 * sim.cellField.fill(sim.newCell(sim.cellType.Tumour), { x: [0, 5], y: [0, 5] });
 * sim.cellField[2, 2, 0]?.volume; // 25
 * ```
 */
export class CellField extends SiteIndexed<Cell | null> {
  readonly #world: World;
  readonly #grid: Grid;
  readonly #tissue: Tissue;

  /** @internal */
  constructor(world: World) {
    super();
    this.#world = world;
    this.#grid = world.grid;
    this.#tissue = world.tissue;
  }

  /** @internal */
  get world(): World {
    return this.#world;
  }

  /** The number of sites along each axis. */
  get dim(): Point {
    return this.#grid.dim;
  }

  /** The cell at a site, or `null` for medium. A site off the lattice is an error. */
  get(x: number, y: number, z?: number): Cell | null;
  get(point: Point): Cell | null;
  get(x: number | Point, y?: number, z = 0): Cell | null {
    if (typeof x === 'object') return this.get(x.x, x.y, x.z);
    return this.#tissue.cellAt(this.#grid.checkedSite(x, y!, z));
  }

  /** Gives a site to a cell, or with `null` to medium. */
  set(x: number, y: number, z: number, cell: Cell | null): void;
  set(point: Point, cell: Cell | null): void;
  set(x: number | Point, y: number | Cell | null, z?: number, cell?: Cell | null): void {
    if (typeof x === 'object') this.set(x.x, x.y, x.z, y as Cell | null);
    else this.#tissue.assign(this.#grid.checkedSite(x, y as number, z!), this.#checked(cell));
  }

  /** Gives a box to a cell: Python's `cell_field[2:5, 0:3, 0] = cell` is `fill(cell, { x: [2, 5], y: [0, 3] })`. */
  fill(cell: Cell | null, box: Box = {}): this {
    const owner = this.#checked(cell);
    forEachSiteIn(this.#grid, box, (site) => this.#tissue.assign(site, owner));
    return this;
  }

  /**
   * Replaces all cells by those of a label image. Label 0 is medium, and the others are the cells' ids. They have the
   * type with id 1 unless `types` is given.
   */
  copyFrom(labels: Raster, types?: LabelTypes): this {
    check('the labels', labels, ['an image that readImage gave', (value) => value instanceof Raster]);
    const { cellTypes } = this.#tissue;
    const boxes = labels.fittedTo(this.dim).cells(types ?? cellTypes.nameOf(1)!);
    for (const { type } of boxRows(boxes)) checkChoice('cell type', type, cellTypes.names);
    this.fill(null);
    layOutBoxes(boxes, this.#tissue);
    return this;
  }

  /** The cell id at each site, 0 for medium: x runs fastest, then y, then z. */
  ids(): Int32Array {
    return this.#tissue.cellIds();
  }

  /** The type id at each site, in the order of `ids`. */
  types(): Uint8Array {
    return this.#grid.pack(this.#tissue.types, new Uint8Array(this.#grid.siteCount));
  }

  /** The cells coloured by type, with their outlines. */
  plot(options: CellPlotOptions = {}): Figure {
    return cellPicture(this.#world, options);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return this.plot()[DISPLAY]();
  }

  #checked(cell: unknown): Cell | null {
    return cell === null ? null : this.#tissue.checkedCell(cell);
  }
}
