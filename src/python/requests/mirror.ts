import { AXES } from '../../lattice/geometry.js';
import type { Cell } from '../../potts/cell.js';
import type { ScriptWorld, WorldHolder } from '../../scripting/world.js';

const WHOLE_NUMBERS = new Set(['type', 'subtype', 'flag', 'volume', 'clusterId', 'connectivityOn']);

/** The tissue tells of every change to these, so Python keeps them from step to step. */
const LASTING = new Set(['type', 'targetVolume', 'lambdaVolume', 'targetSurface', 'lambdaSurface']);

/** What scripts read of every cell in every step. A member that is named in the code is read several times as fast. */
const READERS: Readonly<Record<string, ((cell: Cell) => number) | undefined>> = {
  type: (cell) => cell.type,
  volume: (cell) => cell.volume,
  xCOM: (cell) => cell.xCOM,
  yCOM: (cell) => cell.yCOM,
  zCOM: (cell) => cell.zCOM,
};

/** Keeps track of what Python holds of the cells, so that each message can bring it up to date with little. */
export class Mirror {
  private world?: ScriptWorld;
  /** The slots in which a cell has come or gone. */
  private changed = new Set<number>();
  private slotCount = 0;
  private readonly columns = new Set<string>();
  private holdsOwners = false;
  private readonly touched = new Set<Cell>();
  private assigned: number[] = [];
  private outdated: { fresh: true; others: boolean } | undefined;
  /** Sites that TypeScript assigns between Python's turns need not be kept. */
  isFollowing = false;
  /** While the edits are Python's own assignments, which it need not be told of. */
  isEcho = false;

  constructor(private readonly holder: WorldHolder) {}

  /** Anything may have changed. `others` says that this goes even for what only scripts change. */
  outdate(others: boolean): void {
    this.outdated = { fresh: true, others: others || (this.outdated?.others ?? false) };
  }

  /** Its row is sent again. */
  touch(cell: Cell): void {
    this.touched.add(cell);
  }

  /** An attribute of the cell in each slot. From now on, changes to it are sent. */
  column(name: string): Int32Array | Float64Array {
    const values = valuesOf(name, this.holder.world.tissue.slots);
    this.columns.add(name);
    return values;
  }

  owners(): Int32Array {
    this.holdsOwners = true;
    return this.holder.world.tissue.owners;
  }

  /** It brings the `foreseen` columns, unless Python holds them. */
  update(foreseen: readonly string[] = []): Record<string, unknown> {
    const layout = this.world === this.holder.world ? undefined : this.enter(this.holder.world);
    const { outdated } = this;
    if (outdated) {
      for (const name of this.columns) if (outdated.others || !LASTING.has(name)) this.columns.delete(name);
      this.holdsOwners = false;
      this.assigned = [];
      this.outdated = undefined;
    }
    const update: Record<string, unknown> = outdated ?? {};
    if (outdated) update.kept = [...this.columns];
    if (layout) update.layout = layout;
    if (this.changed.size > 0) update.slots = this.changedSlots();
    if (this.touched.size > 0) update.rows = this.changedRows();
    if (this.assigned.length > 0) update.sites = this.changedSites();
    const columns = [];
    for (const name of foreseen) if (!this.columns.has(name)) columns.push([name, this.column(name)]);
    if (columns.length > 0) update.columns = columns;
    return update;
  }

  private enter(world: ScriptWorld): object {
    const { grid, tissue, cellTypes } = (this.world = world);
    this.outdate(true);
    const slots = Math.max(this.slotCount, tissue.slots.length);
    this.changed = new Set(Array.from({ length: slots - 1 }, (_, i) => i + 1));
    for (const event of [tissue.cellAdded, tissue.cellRemoved]) event.add(({ slot }) => this.changed.add(slot));
    tissue.cellEdited.add((cell) => this.isEcho || this.touch(cell));
    tissue.assigned.add((site, previous) => {
      if (!this.isFollowing) return;
      this.assigned.push(site);
      for (const cell of [previous, tissue.cellAt(site)]) if (cell) this.touched.add(cell);
    });
    const [dim, strides, periodic] = [grid.dim, grid.stride, grid.periodic].map((each) =>
      AXES.map((axis) => each[axis]),
    );
    return { dim, strides, periodic, origin: grid.origin, cellTypes: cellTypes.all.map(({ id, name }) => [id, name]) };
  }

  private changedSlots(): [slot: number, id: number][] {
    const { slots } = this.holder.world.tissue;
    const changed = Int32Array.from(this.changed).sort();
    this.changed.clear();
    this.slotCount = slots.length;
    for (const slot of changed) if (slots[slot]) this.touched.add(slots[slot]);
    return Array.from(changed, (slot) => [slot, slots[slot]?.id ?? 0]);
  }

  private changedRows(): [slots: Int32Array, columns: object] | undefined {
    const { tissue } = this.holder.world;
    const cells = this.columns.size > 0 ? [...this.touched].filter((cell) => tissue.has(cell)) : [];
    this.touched.clear();
    if (cells.length === 0) return undefined;
    const columns = Array.from(this.columns, (name) => [name, valuesOf(name, cells)] as const);
    return [Int32Array.from(cells, ({ slot }) => slot), Object.fromEntries(columns)];
  }

  private changedSites(): [sites: Int32Array, owners: Int32Array] {
    const { owners } = this.holder.world.tissue;
    const sites = Int32Array.from(this.holdsOwners ? this.assigned : []);
    this.assigned = [];
    return [sites, sites.map((site) => owners[site])];
  }
}

function valuesOf(name: string, cells: readonly (Cell | null)[]): Int32Array | Float64Array {
  const values = new (WHOLE_NUMBERS.has(name) ? Int32Array : Float64Array)(cells.length);
  const read = READERS[name] ?? ((cell: Cell) => cell[name as keyof Cell] as number | undefined);
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (cell) values[i] = read(cell) ?? 0;
  }
  return values;
}
