import type { Field } from '../../lattice/field.js';
import type { Cell } from '../cell.js';
import type { LinkSet } from '../links/link-set.js';
import type { Move, Owner } from '../move.js';
import { assume, equal, ever, Table, type Value } from '../staged/index.js';
import type { Tissue } from '../tissue.js';
import { CellRecords } from './cell-records.js';
import { LinkTable, type LinkOptions } from './link-table.js';
import { MomentRecords } from './moment-records.js';
import { Neighbours } from './neighbours.js';
import { Tables } from './tables.js';

/** All that staged code can read of a tissue. One set of energies shares it, and says when created what it will need. */
export class SweepMemory {
  readonly tables: Tables;
  readonly owners: Table<Int32Array>;
  readonly types: Table<Uint8Array>;
  readonly neighbours: Neighbours;
  readonly records: CellRecords;
  readonly linkTables: LinkTable[] = [];
  /** Whether any cluster has, or has had, more than one cell. */
  readonly hasCompartments: () => boolean;
  private momentRecords: MomentRecords | undefined;
  private readonly loaders: (() => void)[] = [];
  /** Each cell's type, and the slot of the first cell of its cluster. */
  private readonly identities: Table;

  constructor(readonly tissue: Tissue) {
    const { census } = tissue;
    this.tables = new Tables(tissue.arena);
    this.owners = new Table(tissue.owners);
    this.types = new Table(tissue.types);
    this.neighbours = new Neighbours(tissue, this.tables, this.owners);
    this.records = new CellRecords(tissue, this.tables, this.neighbours);
    this.hasCompartments = ever(() => census.hasCompartments);
    const identityOf = ({ typeId, cluster, slot }: Cell): number[] => [
      typeId,
      census.hasCompartments ? census.inCluster(cluster)[0].slot : slot,
    ];
    this.identities = this.perCell(2, identityOf, { followsEdits: true, Type: Int32Array });
  }

  /** An energy that will read them must first ask for this when it is created. */
  get moments(): MomentRecords {
    return (this.momentRecords ??= new MomentRecords(this.tissue, this.tables, this.records));
  }

  /**
   * A table by slot of numbers that hold still during a sweep, and are read from the cells before each. Medium's are 0.
   * If they depend on nothing but a cell's type, its cluster and what only its attributes set, say `followsEdits`.
   */
  perCell(
    width: number,
    numbersOf: (cell: Cell) => readonly number[],
    {
      followsEdits = false,
      Type = Float64Array,
    }: { followsEdits?: boolean; Type?: typeof Float64Array | typeof Int32Array } = {},
  ): Table {
    const { tissue } = this;
    const table = this.tables.growing<Float64Array | Int32Array>(Type, width);
    let loaded: Float64Array | Int32Array | undefined;
    this.onLoad(() => {
      const values = table.reserve(tissue.slots.length);
      const cells = followsEdits && values === loaded ? tissue.census.edited : tissue.cells;
      loaded = values;
      cells.forEach((cell) => {
        const numbers = numbersOf(cell);
        for (let i = 0; i < width; i++) values[cell.slot * width + i] = numbers[i];
      });
    });
    return table;
  }

  /** Reads a field. A solver may swap its array between any two runs of the kernel, and its precision between steps. */
  field(field: Field): (site: Value) => Value {
    const table = this.tables.movable(field.values);
    this.onLoad(() => table.moveTo(field.values));
    return (site) => {
      assume(() => field.values.BYTES_PER_ELEMENT);
      table.values = field.values;
      return table.at(site);
    };
  }

  links(set: LinkSet, options: LinkOptions = {}): LinkTable {
    const table = new LinkTable(set, options, this.tables, this.records, (slot) => this.typeOf(slot));
    this.linkTables.push(table);
    this.onLoad(() => table.load());
    return table;
  }

  /** For any other table that must be brought up to date before the kernel runs. */
  onLoad(load: () => void): void {
    this.loaders.push(load);
  }

  ownerOf(site: Value): Owner {
    return { slot: this.owners.at(site), type: this.types.at(site) };
  }

  typeOf(slot: Value): Value {
    return this.identities.at(slot, 0);
  }

  /** What the cells of one cluster, and no others, have in common; 0 for medium. */
  clusterOf(slot: Value): Value {
    return this.hasCompartments() ? this.identities.at(slot, 1) : slot;
  }

  /** Of two different owners. */
  inOneCluster(a: Value, b: Value): Value {
    return this.hasCompartments() ? equal(this.clusterOf(a), this.clusterOf(b)) : 0;
  }

  /** Makes a copy, in the kernel. */
  follow(move: Move): void {
    this.momentRecords?.follow(move);
    this.records.follow(move);
    this.owners.set(move.target, 0, move.gainer.slot);
    this.types.set(move.target, 0, move.gainer.type);
  }

  load(): void {
    this.records.load();
    this.momentRecords?.load();
    for (const load of this.loaders) load();
    if (this.tissue.census.edited.size > 0) this.tissue.census.edited.clear();
  }

  /** Tells the cells and the links what the kernel has done since `load`. */
  store(): void {
    this.records.store();
    this.momentRecords?.store();
    this.storeLinks(this.tissue.cells);
  }

  storeLinks(cells: readonly Cell[]): void {
    for (const table of this.linkTables) table.store(cells);
  }
}
