import type { Cell } from '../cell.js';
import type { LinkSet } from '../links/link-set.js';
import type { Link, Spring } from '../links/link.js';
import type { Move, Side } from '../move.js';
import {
  add,
  and,
  choose,
  differ,
  equal,
  ever,
  forRange,
  less,
  norm,
  or,
  plus,
  repeatWhile,
  sub,
  sumOver,
  times,
  Variable,
  when,
  type GrowingTable,
  type Value,
  type Vector,
} from '../staged/index.js';
import type { CellRecords } from './cell-records.js';
import type { Tables } from './tables.js';

// A cell's entries run from `START` to `END`, oldest first, and have room up to `LIMIT`.
const [START, END, LIMIT, HAS_CHANGED] = [0, 1, 2, 3];
const HEAD = 4;
// An entry has the far end's slot or the anchor's id, and says whether its cell has made a link that is not yet real.
const [OTHER, IS_NEW] = [0, 1];
const [LAMBDA, TARGET, MAX, POINT] = [0, 1, 2, 3];

/** In one sweep a cell can gain this many links, and one more for each of its sites. */
const SPARE_ENTRIES = 32;

export interface LinkOptions {
  /** Whether the links lead to fixed points. */
  readonly anchored?: boolean;
  /** The constants that count for a link, if not its own. They may depend on its cells' types. */
  readonly springOf?: (link: Link) => Spring;
  /** For links that the sweep makes: the most that it can give a cell, and how to make the real one. */
  readonly forming?: { mostFor(cell: Cell): number; make(initiator: Cell, other: Cell): void };
}

/** A link's energy at some length, given also the length that it has now. */
export type LinkEnergy = (lambda: Value, length: Value, target: Value, present: Value) => Value;

/** The kernel's copy of one set of links, with each link entered at both its ends. */
export class LinkTable {
  /** Until a link exists or can form, the kernel has no code for these. */
  readonly isUsed: () => boolean;
  private readonly heads: GrowingTable<Int32Array>;
  private readonly ends: GrowingTable<Int32Array>;
  private readonly springs: GrowingTable<Float64Array>;
  /** Each cell's number of links to each type. */
  private readonly byType: GrowingTable<Int32Array>;
  private loadedAt = -1;
  /** Whether each cell has room for all the links that the sweep could ever give it. */
  private hasRoomForAll = false;

  constructor(
    private readonly set: LinkSet,
    readonly options: LinkOptions,
    tables: Tables,
    private readonly records: CellRecords,
    private readonly typeOf: (slot: Value) => Value,
  ) {
    this.isUsed = ever(() => set.size > 0 || options.forming !== undefined);
    this.heads = tables.growing(Int32Array, HEAD);
    this.ends = tables.growing(Int32Array, 2);
    this.springs = tables.growing(Float64Array, options.anchored ? POINT + 3 : POINT);
    this.byType = tables.growing(Int32Array, set.tissue.cellTypes.count);
    records.need('centres');
  }

  countOf(slot: Value): Value {
    return sub(this.heads.at(slot, END), this.heads.at(slot, START));
  }

  /** Only for links that form. */
  countWithType(slot: Value, type: Value): Value {
    return this.byType.at(slot, type);
  }

  canTakeMore(slot: Value): Value {
    return less(this.heads.at(slot, END), this.heads.at(slot, LIMIT));
  }

  /** Visits the slot of each cell that is linked to one. */
  forEachPartner(slot: Value, visit: (other: Value) => void): void {
    this.forEachEntry(slot, (entry) => visit(this.ends.at(entry, OTHER)));
  }

  areLinked(slot: Value, other: Value): Value {
    const found = new Variable('whole');
    this.forEachPartner(slot, (partner) => found.set(or(found.value, equal(partner, other))));
    return found.value;
  }

  /** How a sum over the links would change. */
  change({ target, gainer, loser }: Move, energyOf: LinkEnergy): Value {
    if (!this.isUsed()) return 0;
    const {
      records,
      heads,
      springs,
      set: {
        tissue: { space },
      },
    } = this;
    const loserShift = records.shift(loser, target);
    const loserVanishes = equal(records.volumeOf(loser.slot), 1);
    const changeAt = (cell: Side, shift: Vector): Value => {
      const centre = records.centreOf(cell.slot);
      return sumOver(heads.at(cell.slot, START), heads.at(cell.slot, END), (entry) => {
        const joinsBoth = this.leadsTo(entry, cell === gainer ? loser.slot : gainer.slot);
        const span = this.spanOf(entry, centre);
        const present = norm(span);
        const after = norm(space.between(shift, cell === gainer ? plus(span, times(loserShift, joinsBoth)) : span));
        const at = (length: Value): Value =>
          energyOf(springs.at(entry, LAMBDA), length, springs.at(entry, TARGET), present);
        const ends = cell === gainer ? and(loserVanishes, joinsBoth) : loserVanishes;
        const change = sub(choose(ends, 0, at(after)), at(present));
        // A link between the two is counted with the gainer's.
        return choose(this.isPlaced(entry), cell === gainer ? change : choose(joinsBoth, 0, change), 0);
      });
    };
    return add(changeAt(gainer, records.shift(gainer, target)), changeAt(loser, loserShift));
  }

  join(initiator: Value, other: Value, spring: readonly [lambda: Value, target: Value, max: Value]): void {
    const { heads, ends } = this;
    for (const [slot, far, isNew] of [
      [initiator, other, 1],
      [other, initiator, 0],
    ]) {
      const entry = heads.at(slot, END);
      ends.set(entry, OTHER, far);
      ends.set(entry, IS_NEW, isNew);
      spring.forEach((value, column) => this.springs.set(entry, column, value));
      this.count(slot, far, 1);
    }
  }

  /** Breaks the oldest of a cell's links that is longer than its `max`, and says whether there was one. */
  breakOne(slot: Value): Value {
    if (!this.isUsed()) return 0;
    const centre = this.records.centreOf(slot);
    const oldest = this.find(slot, (entry) =>
      and(this.isPlaced(entry), less(this.springs.at(entry, MAX), norm(this.spanOf(entry, centre)))),
    );
    const isFound = differ(oldest, -1);
    when(isFound, () => this.unlink(slot, oldest));
    return isFound;
  }

  /** Takes away the links of a cell that has gone, to make room for others. */
  breakAll(slot: Value): void {
    if (!this.options.forming) return;
    repeatWhile(
      () => this.countOf(slot),
      () => this.unlink(slot, this.heads.at(slot, START)),
    );
  }

  load(): void {
    const { set, options } = this;
    const { cells, slots } = set.tissue;
    if (!this.isUsed() || this.loadedAt === this.revision) return;
    this.loadedAt = this.revision;
    this.hasRoomForAll = true;
    const heads = this.heads.reserve(slots.length).fill(0);
    let entries = 0;
    cells.forEach((cell) => {
      const most = options.forming?.mostFor(cell) ?? 0;
      const spare = Math.min(most, SPARE_ENTRIES + cell.volume);
      this.hasRoomForAll &&= spare === most;
      heads[cell.slot * HEAD + START] = entries;
      heads[cell.slot * HEAD + LIMIT] = entries += set.of(cell).length + spare;
    });
    this.ends.reserve(entries + 1);
    this.springs.reserve(entries + 1);
    if (options.forming) this.byType.reserve(slots.length).fill(0);
    cells.forEach((cell) => this.enter(cell));
  }

  /** Makes and deletes the real links of these cells, as the kernel has done here. */
  store(cells: readonly Cell[]): void {
    if (!this.isUsed()) return;
    const { set } = this;
    const [heads, ends] = [this.heads.values, this.ends.values];
    const wasCurrent = this.loadedAt === this.revision && cells === set.tissue.cells;
    const changed = cells.filter((cell) => heads[cell.slot * HEAD + HAS_CHANGED] === 1);
    for (const cell of changed) {
      const kept = this.farEnds(cell, 0);
      for (const link of set.of(cell)) if (!kept.includes(farEnd(link, cell))) set.remove(link);
    }
    for (const cell of changed) {
      const head = cell.slot * HEAD;
      for (const slot of this.farEnds(cell, 1)) this.options.forming!.make(cell, set.tissue.slots[slot]!);
      heads[head + HAS_CHANGED] = 0;
      for (let entry = heads[head + START]; entry < heads[head + END]; entry++) ends[2 * entry + IS_NEW] = 0;
    }
    // Entering only these gives what a whole load would, unless that would give a cell more room that it could use.
    if (!wasCurrent || !this.hasRoomForAll) return;
    for (const cell of changed) this.enter(cell);
    this.loadedAt = this.revision;
  }

  private get revision(): number {
    return this.set.revision + this.set.tissue.census.revision;
  }

  /** Writes a cell's real links into its room. */
  private enter(cell: Cell): void {
    const { forming, springOf } = this.options;
    const [heads, ends, springs, byType] = [
      this.heads.values,
      this.ends.values,
      this.springs.values,
      this.byType.values,
    ];
    const [head, counts] = [cell.slot * HEAD, cell.slot * this.byType.width];
    const links = this.set.of(cell);
    if (forming) byType.fill(0, counts, counts + this.byType.width);
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const entry = heads[head + START] + i;
      const { lambda, target, max } = springOf?.(link) ?? link.spring;
      const other = link.getOtherCell(cell);
      const row = entry * this.springs.width;
      ends[2 * entry + OTHER] = farEnd(link, cell);
      ends[2 * entry + IS_NEW] = 0;
      springs[row + LAMBDA] = lambda;
      springs[row + TARGET] = target;
      springs[row + MAX] = max;
      if (!other) springs.set(link.getAnchorPoint(), row + POINT);
      else if (forming) byType[counts + other.typeId]++;
    }
    heads[head + END] = heads[head + START] + links.length;
  }

  /** Of the links that a cell has just made, or of its others. */
  private farEnds({ slot }: Cell, isNew: 0 | 1): number[] {
    const [heads, ends] = [this.heads.values, this.ends.values];
    const found = [];
    for (let entry = heads[slot * HEAD + START]; entry < heads[slot * HEAD + END]; entry++)
      if (ends[2 * entry + IS_NEW] === isNew) found.push(ends[2 * entry + OTHER]);
    return found;
  }

  private forEachEntry(slot: Value, visit: (entry: Value) => void): void {
    forRange(this.heads.at(slot, START), this.heads.at(slot, END), visit);
  }

  /** The first of a cell's entries that passes a test, or -1. */
  private find(slot: Value, passes: (entry: Value) => Value): Value {
    const first = new Variable('whole', -1);
    this.forEachEntry(slot, (entry) => when(and(passes(entry), equal(first.value, -1)), () => first.set(entry)));
    return first.value;
  }

  private leadsTo(entry: Value, slot: Value): Value {
    return this.options.anchored ? 0 : equal(this.ends.at(entry, OTHER), slot);
  }

  /** False while a script has yet to give the far cell any sites, and once that cell is gone. */
  private isPlaced(entry: Value): Value {
    return this.options.anchored ? 1 : differ(this.records.volumeOf(this.ends.at(entry, OTHER)), 0);
  }

  private spanOf(entry: Value, centre: Vector): Vector {
    const { springs } = this;
    const far = this.options.anchored
      ? { x: springs.at(entry, POINT), y: springs.at(entry, POINT + 1), z: springs.at(entry, POINT + 2) }
      : this.records.centreOf(this.ends.at(entry, OTHER));
    return this.set.tissue.space.between(centre, far);
  }

  private unlink(slot: Value, entry: Value): void {
    const other = this.ends.at(entry, OTHER);
    this.takeOut(slot, entry);
    if (!this.options.anchored)
      this.takeOut(
        other,
        this.find(other, (mirror) => this.leadsTo(mirror, slot)),
      );
  }

  private takeOut(slot: Value, entry: Value): void {
    this.count(slot, this.ends.at(entry, OTHER), -1);
    forRange(entry, this.heads.at(slot, END), (to) => {
      for (const table of [this.ends, this.springs]) {
        table.row(add(to, 1)).forEach((value, column) => table.set(to, column, value));
      }
    });
  }

  private count(slot: Value, other: Value, change: 1 | -1): void {
    const { heads, byType } = this;
    heads.set(slot, END, add(heads.at(slot, END), change));
    heads.set(slot, HAS_CHANGED, 1);
    if (this.options.forming) byType.set(slot, this.typeOf(other), add(byType.at(slot, this.typeOf(other)), change));
  }
}

function farEnd(link: Link, cell: Cell): number {
  return link.anchor?.id ?? link.getOtherCell(cell)!.slot;
}
