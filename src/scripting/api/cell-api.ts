import { check, whole, wholeNumber } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import * as operations from '../../potts/operations.js';
import type { Tissue } from '../../potts/tissue.js';
import { contextOf } from '../attachment.js';
import { neighbourList, type NeighbourList } from '../cells/neighbour-list.js';
import { pixelList, type PixelData } from '../cells/pixel-list.js';
import { trackersOf, type Trackers } from '../cells/tracker-plugins.js';
import { checkedTypes } from '../fields/secretion-sites.js';

/** A script may keep or try to sort what it is given, so it gets a frozen copy of the tissue's own list. */
const frozenLists = new WeakMap<readonly Cell[], readonly Cell[]>();

/** The cells, as a simulation and its steppables both see them. All of it works without tracker plugins. */
export abstract class CellApi {
  /** The id of each cell type, as in `cellType.Amoeba`. */
  get cellType(): Readonly<Record<string, number>> {
    return contextOf(this).world.typeIds;
  }

  /** The cells that exist now, by ascending id. It is safe to divide and delete cells in a loop over it. */
  get cellList(): readonly Cell[] {
    const { cells } = tissueOf(this);
    if (!frozenLists.has(cells)) frozenLists.set(cells, Object.freeze([...cells]));
    return frozenLists.get(cells)!;
  }

  /** The cells of these type ids, by ascending id. With none given, those of type 1. */
  cellListByType(...types: number[]): Cell[] {
    const wanted = types.length === 0 ? new Set([1]) : checkedTypes(tissueOf(this), types);
    return tissueOf(this).cells.filter((cell) => wanted.has(cell.type));
  }

  /** The cell with this id, or `null`. */
  fetchCellById(id: number): Cell | null {
    return tissueOf(this).cellById(whole('a cell id', id));
  }

  /** The compartments of a cluster, by ascending id. */
  getClusterCells(clusterId: number): Cell[] {
    return [...tissueOf(this).census.inCluster(whole('a cluster id', clusterId))];
  }

  /** The compartments of each cluster, by ascending ids. */
  get clusters(): Cell[][] {
    return tissueOf(this).census.clusters();
  }

  set clusters(value: unknown) {
    keepOwn(this, 'clusters', value);
  }

  /** The same as `clusters`. */
  get clusterList(): Cell[][] {
    return tissueOf(this).census.clusters();
  }

  set clusterList(value: unknown) {
    keepOwn(this, 'clusterList', value);
  }

  /** The name of a cell's type; for `null`, medium's. */
  getTypeNameByCell(cell: Cell | null): string {
    return tissueOf(this).cellTypes.nameOf(
      cell === null ? 0 : (tissueOf(this).isGone(cell) ? cell : tissueOf(this).checkedCell(cell)).type,
    )!;
  }

  /** The name of the type with this id. */
  getTypeName(type: number): string {
    return tissueOf(this).cellTypes.nameOf(tissueOf(this).checkedType(type))!;
  }

  /** Measures the axes of cells. */
  get momentOfInertiaPlugin(): Pick<Trackers, 'getSemiaxes'> {
    return trackersOf(tissueOf(this));
  }

  /** Lists the sites of medium. */
  get pixelTrackerPlugin(): Pick<Trackers, 'getMediumPixelSet'> {
    return trackersOf(tissueOf(this));
  }

  /** Marks the sites on boundaries. */
  get boundaryMonitorPlugin(): Pick<Trackers, 'getBoundaryArray'> {
    return trackersOf(tissueOf(this));
  }

  /** A cell with no sites, by default with the next id and its own cluster. Give it some through `cellField`. */
  newCell(type?: number, ids: operations.CellIds = {}): Cell {
    return operations.newCell(tissueOf(this), type, ids);
  }

  /** Gives a cell's sites to medium. */
  deleteCell(cell: Cell): void {
    operations.deleteCell(tissueOf(this), cell);
  }

  /** Shifts a cell by `[dx, dy, dz]`, over whatever is there. Sites wrap on a periodic axis, and are lost at a wall. */
  moveCell(cell: Cell, shift: readonly number[]): void {
    operations.moveCell(tissueOf(this), cell, shift);
  }

  /** The destination takes all the source's sites. */
  mergeCells(source: Cell, destination: Cell): void {
    operations.mergeCells(tissueOf(this), source, destination);
  }

  /** One new cell of this type takes the outermost layer of sites. */
  buildWall(type: number): Cell | null {
    return operations.buildWall(tissueOf(this), type);
  }

  /** Gives the outermost layer of sites to medium. */
  destroyWall(): void {
    operations.destroyWall(tissueOf(this));
  }

  /** Moves a cell to another cluster. */
  reassignClusterId(cell: Cell, clusterId: number): void {
    operations.reassignClusterId(tissueOf(this), cell, clusterId);
  }

  /** Copies the type, the targets, the lambdas, the plugins' data and a deep copy of `dict`, except for some keys. */
  cloneAttributes(source: Cell, target: Cell, keysToSkip?: readonly string[]): void {
    operations.cloneAttributes(tissueOf(this), source, target, keysToSkip);
  }

  /** Whether two cells, or medium, are not the same. */
  areCellsDifferent(a: Cell | null, b: Cell | null): boolean {
    return a !== b;
  }

  /** Pairs of a neighbour, or `null` for medium, and the area shared with it. */
  getCellNeighborDataList(cell: Cell): NeighbourList {
    return neighbourList(tissueOf(this), tissueOf(this).checkedCell(cell));
  }

  /** A cell's sites as `{ pixel: { x, y, z } }`, sorted by x, then y, then z. */
  getCellPixelList(cell: Cell): PixelData[] {
    const tissue = tissueOf(this);
    return pixelList(tissue.grid, tissue.sitesOf(tissue.checkedCell(cell)));
  }

  /** Those of a cell's sites that have another owner within a neighbour order: by default the model's, or else 1. */
  getCellBoundaryPixelList(cell: Cell, neighborOrder = -1): PixelData[] {
    const tissue = tissueOf(this);
    if (neighborOrder !== -1) check('the neighbour order', neighborOrder, wholeNumber(1));
    const range = neighborOrder === -1 ? undefined : { order: neighborOrder };
    return pixelList(tissue.grid, tissue.boundarySitesOf(tissue.checkedCell(cell), range));
  }
}

/**
 * A script may have a member of its own by this name.
 * @internal
 */
export function keepOwn(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, enumerable: true, configurable: true });
}

/** @internal */
export function tissueOf(owner: object): Tissue {
  return contextOf(owner).world.tissue;
}
