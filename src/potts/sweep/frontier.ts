import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import { Steps } from '../memory/steps.js';
import { Tables } from '../memory/tables.js';
import {
  add,
  and,
  choose,
  differ,
  forRange,
  multiple,
  not,
  or,
  Table,
  Variable,
  when,
  type Value,
} from '../staged/index.js';
import type { Tissue } from '../tissue.js';
import { MOST_BANDS } from './cuts.js';

/** A site's mark is twice its number of foreign neighbours ahead, plus 1 while it is listed. */
export const LISTED = 1;
export const FOREIGN = 2;

/** Between the lists of two bands, for a length, and to keep them off each other's cache lines. */
export const LIST_SPACING = 32;

/** Compiled code is swapped for optimized code only between calls, so a survey takes this many sites at a time. */
const SURVEYED_AT_ONCE = 4096;

/** The loops over a whole frontier. They are staged, so that a kernel can hold them. */
export interface FrontierPasses<Whole = number> {
  /** Counts and lists the foreign pairs of the cells' sites in a range. */
  readonly survey: (from: Whole, to: Whole) => void;
  /** Takes off the list the sites that no longer have a foreign neighbour. */
  readonly prune: () => void;
}

/** Some of the columns of a table of steps. */
export interface Columns {
  readonly from: number;
  readonly to: number;
}

/**
 * A list of the sites that have a *foreign* neighbour in range: one with another owner, where neither is frozen. Only between
 * these can a copy change anything. A pair counts for its first site in lattice order alone, whose draws copy either way,
 * unless the frontier `isWhole`. A site that no longer has one stays until the list is pruned, which spares an index of places.
 */
export class Frontier {
  /** The length and then the sites. There is room for every site, but only the pages in use take memory. */
  readonly room: Int32Array;
  readonly sites: Int32Array;
  /** One number: how many sites are listed. */
  readonly length: Int32Array;
  readonly siteCount: number;
  readonly marks: Uint8Array | Int32Array;
  /** False while only the marks are kept up, and bands use the room for lists of their own. */
  hasList = true;
  readonly steps: Steps;
  /** The neighbours that a site counts, and those that count it. */
  readonly ahead: Columns;
  readonly behind: Columns;
  readonly staged: FrontierPasses<Value>;
  /** The same, or once there is a kernel, its compiled ones. */
  passes: FrontierPasses;
  private readonly tables: Tables;
  private readonly sortedSteps: Int32Array;
  private stopFollowing: (() => void)[] = [];

  constructor(
    private readonly tissue: Tissue,
    readonly neighbourhood: Neighbourhood,
    /** By type. */
    readonly frozen: Uint8Array,
    readonly isWhole: boolean,
  ) {
    const { arena, grid } = tissue;
    const tables = (this.tables = new Tables(arena));
    this.siteCount = grid.siteCount;
    this.room = tables.zeros(Int32Array, grid.siteCount + MOST_BANDS * LIST_SPACING);
    [this.length, this.sites] = [this.room.subarray(0, 1), this.room.subarray(1)];
    const { size } = neighbourhood;
    this.ahead = { from: 0, to: isWhole ? size : size / 2 };
    this.behind = { from: size - this.ahead.to, to: size };
    this.sortedSteps = aheadFirst(neighbourhood);
    const fitsByte = this.ahead.to * FOREIGN < 255;
    this.marks = fitsByte ? tables.zeros(Uint8Array, grid.length) : tables.zeros(Int32Array, grid.length);
    this.steps = new Steps(grid, { ...neighbourhood, steps: this.sortedSteps }, tables);
    this.passes = this.staged = this.stagePasses();
  }

  get isFollowing(): boolean {
    return this.stopFollowing.length > 0;
  }

  /** Surveys the lattice and follows it from then on. A saved `order` makes random numbers draw the same sites again. */
  start(order: Iterable<number> = []): void {
    const { tissue, frozen } = this;
    const { length } = tissue.grid;
    for (const site of order) this.list(site);
    for (let from = 0; from < length; from += SURVEYED_AT_ONCE)
      this.passes.survey(from, Math.min(from + SURVEYED_AT_ONCE, length));
    this.stopFollowing = [
      tissue.assigned.add((site, previous) => this.follow(site, previous?.slot ?? 0, previous?.typeId ?? 0)),
      tissue.retyped.add((cell, previous) => {
        if (frozen[previous] !== frozen[cell.typeId])
          for (const site of tissue.sitesOf(cell)) this.follow(site, cell.slot, previous);
      }),
    ];
  }

  /** Empties the list. */
  stop(): void {
    for (const stop of this.stopFollowing.splice(0)) stop();
    this.ensureList();
    for (const site of this.listed()) this.marks[site] = 0;
    this.length[0] = 0;
  }

  dispose(): void {
    this.stop();
    this.tables.release();
  }

  /** Asking must not change the run, so with no list it gives the one that `ensureList` would make. */
  listed(): Int32Array {
    if (!this.hasList) {
      const sites: number[] = [];
      this.marks.forEach((mark, site) => mark > LISTED && sites.push(site));
      return Int32Array.from(sites);
    }
    return this.sites.subarray(0, this.length[0]);
  }

  /** Makes the list again after a sweep in bands, in lattice order. */
  ensureList(): void {
    if (this.hasList) return;
    const { marks } = this;
    this.hasList = true;
    this.length[0] = 0;
    for (let site = 0; site < marks.length; site++) {
      if (marks[site] > LISTED) this.list(site);
      else marks[site] = 0;
    }
  }

  prune(): void {
    this.passes.prune();
  }

  private stagePasses(): FrontierPasses<Value> {
    const { tissue, tables, steps, ahead, behind } = this;
    const [owners, types, marks, sites, length] = [
      tissue.owners,
      tissue.types,
      this.marks,
      this.sites,
      this.length,
    ].map((values) => new Table(values));
    const frozen = this.frozen.includes(1) && tables.of(this.frozen);
    const isFree = (site: Value): Value => (frozen ? not(frozen.at(types.at(site))) : 1);
    const mark = (site: Value, count: Value): void => {
      const before = marks.at(site);
      marks.set(site, 0, add(or(before, LISTED), multiple(count, FOREIGN)));
      when(not(before), () => {
        sites.set(length.at(0), 0, site);
        length.set(0, 0, add(length.at(0), 1));
      });
    };
    const surveySite = (site: Value): void => {
      const [owner, kind, count] = [owners.at(site), steps.kindOf(site), new Variable('whole')];
      const forEachIn = ({ from, to }: Columns, visit: (other: Value) => void): void =>
        forRange(from, to, (i) => visit(add(site, steps.at(kind, i))));
      forEachIn(ahead, (other) => count.add(and(differ(owners.at(other), owner), isFree(other))));
      // Medium is never surveyed, so its pairs are counted from their other ends.
      forEachIn(behind, (other) => when(not(owners.at(other)), () => mark(other, 1)));
      when(count.value, () => mark(site, count.value));
    };
    return {
      survey: (from, to) =>
        forRange(from, to, (site) => when(owners.at(site), () => when(isFree(site), () => surveySite(site)))),
      prune() {
        const kept = new Variable('whole');
        forRange(0, length.at(0), (i) => {
          const site = sites.at(i);
          const [before, isKept] = [marks.at(site), differ(marks.at(site), LISTED)];
          sites.set(kept.value, 0, site);
          marks.set(site, 0, choose(isKept, before, 0));
          kept.add(isKept);
        });
        length.set(0, 0, kept.value);
      },
    };
  }

  /** Catches up with a site that had another owner or another type. */
  private follow(site: number, slot: number, type: number): void {
    const { frozen, ahead, behind, sortedSteps } = this;
    const { owners, types } = this.tissue;
    const { size, kinds } = this.neighbourhood;
    const [wasFree, isFree] = [!frozen[type], !frozen[types[site]]];
    let total = 0;
    for (let i = 0; i < size; i++) {
      const other = site + sortedSteps[kinds[site] * size + i];
      if (other === site || frozen[types[other]]) continue;
      const change = FOREIGN * (+(isFree && owners[other] !== owners[site]) - +(wasFree && owners[other] !== slot));
      if (i >= behind.from) this.mark(other, change);
      if (i < ahead.to) total += change;
    }
    this.mark(site, total);
  }

  private mark(site: number, change: number): void {
    const mark = this.marks[site];
    this.marks[site] = mark + change;
    if (mark === 0 && change > 0) this.list(site);
  }

  private list(site: number): void {
    if (this.hasList) this.sites[this.length[0]++] = site;
    this.marks[site] |= LISTED;
  }
}

/** The table of steps, with those that lead on at the start of each row. */
function aheadFirst({ size, steps, leadsOn }: Neighbourhood): Int32Array {
  const sorted = new Int32Array(steps.length);
  for (let row = 0; row < steps.length; row += size) {
    const next = [row + size / 2, row];
    for (let i = row; i < row + size; i++) sorted[next[leadsOn[i]]++] = steps[i];
  }
  return sorted;
}
