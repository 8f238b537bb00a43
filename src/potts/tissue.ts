import type { Arena } from '../lattice/arena.js';
import type { Point } from '../lattice/geometry.js';
import type { Grid } from '../lattice/grid.js';
import { neighbourhoodOf } from '../lattice/neighbourhood.js';
import type { Range } from '../lattice/offsets.js';
import type { CellTypes } from '../model/cell-types.js';
import { shown } from '../model/words.js';
import { Cell } from './cell.js';
import { Census } from './census.js';
import { Listeners } from './listeners.js';
import { momentsOf } from './moments.js';
import { shapeOf, type Shape } from './shape.js';
import { Centres } from './trackers/centres.js';
import { byAscendingId, contactsOf, onBoundary } from './trackers/contacts.js';
import { SiteLists } from './trackers/site-lists.js';
import { Space } from './trackers/space.js';
import { faceAreaOf, Surfaces } from './trackers/surfaces.js';
import type { Tracked } from './trackers/tally.js';

export const NEAREST: Range = { order: 1 };

/** Which cell owns each site. Every change but the kernel's goes through {@link assign}, which keeps the trackers. */
export class Tissue {
  /** The slot of each site's cell, in the arena and in the grid's layout; 0 for medium and for ghosts. A slot is not an id. */
  readonly owners: Int32Array;
  /** The type id at each site, likewise. */
  readonly types: Uint8Array;
  /** The cell in each slot. Slots are used again, so a table by slot stays as small as the population. */
  readonly slots: (Cell | null)[] = [null];
  readonly census = new Census();
  readonly space: Space;
  readonly centres: Centres;
  /** Moves whenever any site's owner or type changes. */
  revision = 0;
  /** The range within which another owner makes a site a boundary site. */
  boundaryRange = NEAREST;
  /** The neighbours that count towards a cluster's surface. */
  clusterSurfaceRange = NEAREST;

  /**
   * Told after a site's owner or type has changed. During a sweep, later copies may have been made by then, and one that has
   * `ofCopies` hears of many at once.
   */
  readonly siteChanged = new Listeners<{ (site: number): void; ofCopies?: (sites: Int32Array) => void }>();
  /** Told, in order, of the sweep's copies. Scripts and initializers copy nothing. */
  readonly copied = new Listeners<(source: number, target: number) => void>();
  /** Told at once when anything but the sweep gives a site another owner. */
  readonly assigned = new Listeners<(site: number, previous: Cell | null) => void>();
  /** Hears of each cell whose type has changed, with the one that it had. */
  readonly retyped = new Listeners<(cell: Cell, previous: number) => void>();
  /** Told when a cell's type or an attribute of its energies has been set. */
  readonly cellEdited = new Listeners<(cell: Cell) => void>();
  readonly cellAdded = new Listeners<(cell: Cell) => void>();
  /** Told when a cell is gone, before its slot is used again. */
  readonly cellRemoved = new Listeners<(cell: Cell) => void>();

  /** Called when a script sets what the model may not read, or reads what may be 0 only because of the model's form. */
  note: (subject: string) => void = () => {};
  /** The number of the present step. */
  stepsDone: () => number = () => 0;

  private readonly freeSlots: number[] = [];
  private keepsEmptyCells = false;
  private facesWithin = NEAREST;
  private surfaceTracker: Surfaces | undefined;
  private siteLists: SiteLists | undefined;
  /** By the list of a cell's sites, which any change replaces. */
  private readonly shapes = new WeakMap<Int32Array, Shape>();

  constructor(
    readonly grid: Grid,
    readonly arena: Arena,
    public cellTypes: CellTypes,
  ) {
    this.owners = arena.allocate(Int32Array, grid.length);
    this.types = arena.allocate(Uint8Array, grid.length);
    this.space = new Space(grid);
    this.centres = new Centres(this.space, (cell) => this.sitesOf(cell));
  }

  /** By ascending id. The array never changes: a birth or a death makes a new one. */
  get cells(): readonly Cell[] {
    return this.census.cells;
  }

  get surfaces(): Surfaces {
    return this.trackSurfaces();
  }

  get surfaceRange(): Range {
    return this.facesWithin;
  }

  /** Whether anything but the cells' tallies follows single sites. */
  get isWatched(): boolean {
    if (this.siteLists?.isSpent) this.siteLists = undefined;
    return this.siteChanged.all.length + this.copied.all.length > 0 || this.siteLists !== undefined;
  }

  trackSurfaces(): Surfaces {
    return (this.surfaceTracker ??= new Surfaces(this, this.surfaceRange));
  }

  get tracksSurfaces(): boolean {
    return this.surfaceTracker !== undefined;
  }

  /** Sets the neighbours that count towards a surface. */
  measureSurfacesWithin(range: Range): void {
    if (JSON.stringify(range) !== JSON.stringify(this.surfaceRange)) this.surfaceTracker = undefined;
    this.facesWithin = range;
  }

  cellAt(site: number): Cell | null {
    return this.slots[this.owners[site]];
  }

  cellById(id: number): Cell | null {
    return this.census.withId(id);
  }

  /** Whether a cell is one of these and still exists. */
  has(cell: Cell): boolean {
    return this.slots[cell.slot] === cell;
  }

  /** Whether a value is a cell that has lost its last site or been deleted. */
  isGone(value: unknown): boolean {
    return value instanceof Cell && value.volume === 0 && !this.has(value);
  }

  /** The value, if it is a cell that is here. For whatever a script passes as a cell. */
  checkedCell(value: unknown): Cell {
    if (!(value instanceof Cell)) {
      throw new TypeError(`${value === null ? 'medium (null)' : shown(value)} is not a cell; give a cell object`);
    }
    if (this.has(value)) return value;
    throw new RangeError(
      `cell ${value.id} is not in this simulation; a cell is gone once it loses its last site, so make a new one`,
    );
  }

  /** The value, if it is the id of a cell type. */
  checkedType(value: unknown): number {
    if (typeof value === 'number' && this.cellTypes.nameOf(value) !== undefined) return value;
    const known = this.cellTypes.all.map(({ name, id }) => `${id} (cellType.${name})`).join(', ');
    throw new RangeError(`${shown(value)} is not a cell type id; give one of ${known}`);
  }

  /** A cell with no sites yet, by default with the next id and in a cluster of its own. */
  newCell(type = 0, id = this.census.lastId + 1, clusterId = this.census.lastClusterId + 1): Cell {
    this.checkedType(type);
    const cell = new Cell(this, id, this.freeSlots.pop() ?? this.slots.length);
    cell.typeId = type;
    cell.cluster = clusterId;
    this.slots[cell.slot] = cell;
    this.census.add(cell);
    for (const listener of this.cellAdded.all) listener(cell);
    return cell;
  }

  /** Gives a site to a cell or to medium, unchecked. A cell that loses its last site is removed. */
  assign(site: number, gainer: Cell | null): void {
    const loser = this.cellAt(site);
    if (loser === gainer) return;
    this.owners[site] = gainer === null ? 0 : gainer.slot;
    this.types[site] = gainer === null ? 0 : gainer.typeId;
    for (const listener of this.assigned.all) listener(site, loser);
    this.account(site, gainer, loser);
  }

  /** Catches up with a copy that the sweep's kernel has just made in `owners` and `types`. */
  noteCopy(source: number, target: number, gainer: Cell | null, loser: Cell | null): void {
    this.account(target, gainer, loser);
    const listeners = this.copied.all;
    for (let i = 0; i < listeners.length; i++) listeners[i](source, target);
  }

  /** The short way to catch up with any number of copies, as pairs of source and target. It leaves the tallies alone. */
  noteCopies(sites: Int32Array): void {
    this.siteLists?.followCopies(sites);
    for (const listener of this.siteChanged.all) {
      if (listener.ofCopies) listener.ofCopies(sites);
      else for (let i = 1; i < sites.length; i += 2) listener(sites[i]);
    }
    for (const listener of this.copied.all) for (let i = 0; i < sites.length; i += 2) listener(sites[i], sites[i + 1]);
  }

  /** Runs `assign`s in the course of which a cell may be without sites for a while, and must outlast that. */
  rearrange(assignAll: () => void): void {
    this.keepsEmptyCells = true;
    try {
      assignAll();
    } finally {
      this.keepsEmptyCells = false;
    }
  }

  /** Gives a cell's sites to medium, and removes it even if it has none. */
  delete(cell: Cell): void {
    if (cell.volume === 0) this.remove(cell);
    else for (const site of this.sitesOf(cell)) this.assign(site, null);
  }

  /** Removes every cell. */
  clear(): void {
    if (this.census.count > 0) this.grid.forEachSite((site) => this.assign(site, null));
    for (const cell of this.cells) this.remove(cell);
  }

  setType(cell: Cell, type: number): void {
    const previous = cell.typeId;
    if (this.checkedType(type) === previous) return;
    cell.typeId = type;
    this.census.revision++;
    this.noteEdit(cell);
    const sites = this.sitesOf(cell);
    for (const site of sites) this.types[site] = type;
    for (const site of sites) this.announce(site);
    for (const listener of this.retyped.all) listener(cell, previous);
  }

  /** Has the sweep read a cell's attributes again. */
  noteEdit(cell: Cell): void {
    if (!this.has(cell)) return;
    this.census.edited.add(cell);
    const listeners = this.cellEdited.all;
    for (let i = 0; i < listeners.length; i++) listeners[i](cell);
  }

  /** A cell's sites in lattice order, as they are now. Do not write to the array. */
  sitesOf(cell: Tracked): Int32Array {
    return cell.volume === 0 ? new Int32Array(0) : (this.siteLists ??= new SiteLists(this)).of(cell);
  }

  /** Those of a cell's sites that have another owner in range. A wall is no boundary. */
  boundarySitesOf(cell: Cell, range = this.boundaryRange): Int32Array {
    return this.onBoundary(this.sitesOf(cell), range);
  }

  /** The same for any sites. */
  onBoundary(sites: Int32Array, range: Range): Int32Array {
    return onBoundary(this.owners, neighbourhoodOf(this.grid, range), sites);
  }

  /** The cells that touch a cell, and `null` for medium, each with the number of nearest pairs of sites shared. */
  neighboursOf(cell: Cell): Map<Cell | null, number> {
    const contacts = this.contactsAsMet(cell);
    const shared = new Map<Cell | null, number>();
    for (let i = 0; i < contacts.length; i += 2) shared.set(this.slots[contacts[i]], contacts[i + 1]);
    return shared;
  }

  /** The same by ascending id, medium first, as a slot and a number, a slot and a number, and so on. */
  contactsOf(cell: Cell): number[] {
    return byAscendingId(this.contactsAsMet(cell), this.slots);
  }

  /** The centre before the cell's last change. As in CompuCell3D, a frozen cell has not moved. */
  centreBefore(cell: Cell): Point {
    const isFrozen = this.cellTypes.all.some(({ id, frozen }) => frozen && id === cell.typeId);
    return isFrozen ? this.centres.of(cell) : this.centres.before(cell);
  }

  shapeOf(cell: Cell): Shape {
    const sites = this.sitesOf(cell);
    let shape = this.shapes.get(sites);
    if (!shape) this.shapes.set(sites, (shape = shapeOf(momentsOf(this, cell), cell.volume, this.grid.dim)));
    return shape;
  }

  /** The area that a cell's cluster shares with other clusters and with medium, counted afresh. */
  clusterSurfaceOf(member: Cell): number {
    const { cluster } = member;
    const { size, kinds, steps } = neighbourhoodOf(this.grid, this.clusterSurfaceRange);
    let faces = 0;
    for (const compartment of this.census.inCluster(cluster)) {
      for (const site of this.sitesOf(compartment)) {
        for (let i = kinds[site] * size, end = i + size; i < end; i++) {
          if (this.cellAt(site + steps[i])?.cluster !== cluster) faces++;
        }
      }
    }
    return faces * faceAreaOf(this.grid);
  }

  /** The id of the cell at each site, 0 for medium: x runs fastest, then y, then z. */
  cellIds(): Int32Array {
    const ids = this.grid.pack(this.owners, new Int32Array(this.grid.siteCount));
    const idIn = Int32Array.from(this.slots, (cell) => cell?.id ?? 0);
    if (this.census.count > 0) for (let i = 0; i < ids.length; i++) ids[i] = idIn[ids[i]];
    return ids;
  }

  private contactsAsMet(cell: Cell): number[] {
    return contactsOf(this, neighbourhoodOf(this.grid, NEAREST), this.sitesOf(cell));
  }

  private account(site: number, gainer: Cell | null, loser: Cell | null): void {
    this.centres.transfer(site, loser, gainer);
    this.surfaceTracker?.transfer(site, loser, gainer);
    gainer?.tally.count(site, 1);
    loser?.tally.count(site, -1);
    if (this.siteLists?.isSpent) this.siteLists = undefined;
    this.siteLists?.follow(site);
    this.announce(site);
    if (loser?.volume === 0 && !this.keepsEmptyCells) this.remove(loser);
  }

  private announce(site: number): void {
    this.revision++;
    const listeners = this.siteChanged.all;
    for (let i = 0; i < listeners.length; i++) listeners[i](site);
  }

  private remove(cell: Cell): void {
    this.census.remove(cell);
    this.siteLists?.forget(cell);
    for (const listener of this.cellRemoved.all) listener(cell);
    this.slots[cell.slot] = null;
    this.freeSlots.push(cell.slot);
  }
}
