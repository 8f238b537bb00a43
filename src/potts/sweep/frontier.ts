import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { Cell } from '../cell.js';
import type { Tissue } from '../tissue.js';
import { MOST_BANDS } from './cuts.js';

/** A site's mark is twice its number of neighbours with another owner, plus 1 while it is listed. */
export const LISTED = 1;
export const FOREIGN = 2;

/** Between the lists of two bands, for a length, and to keep them off each other's cache lines. */
export const LIST_SPACING = 32;

/**
 * A list of the sites that have another owner in range: the only ones from which a copy can change anything.
 * A site that no longer has one stays until the list is pruned, which spares an index of places in the list.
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
  private stopFollowing: (() => void) | undefined;

  constructor(
    private readonly tissue: Tissue,
    readonly neighbourhood: Neighbourhood,
  ) {
    const { arena, grid } = tissue;
    this.siteCount = grid.siteCount;
    this.room = arena.allocate(Int32Array, grid.siteCount + MOST_BANDS * LIST_SPACING);
    [this.length, this.sites] = [this.room.subarray(0, 1), this.room.subarray(1)];
    const fitsByte = neighbourhood.size * FOREIGN < 255;
    this.marks = fitsByte ? arena.allocate(Uint8Array, grid.length) : arena.allocate(Int32Array, grid.length);
  }

  get isFollowing(): boolean {
    return this.stopFollowing !== undefined;
  }

  /** Surveys the lattice and follows it from then on. A saved `order` makes random numbers draw the same sites again. */
  start(order: Iterable<number> = []): void {
    const { owners, assigned } = this.tissue;
    for (const site of order) this.list(site);
    for (let site = 0; site < owners.length; site++) if (owners[site] !== 0) this.survey(site);
    this.stopFollowing = assigned.add((site, previous) => this.follow(site, previous));
  }

  /** Empties the list. */
  stop(): void {
    this.stopFollowing?.();
    this.stopFollowing = undefined;
    this.ensureList();
    for (const site of this.listed()) this.marks[site] = 0;
    this.length[0] = 0;
  }

  dispose(): void {
    this.stop();
    for (const array of [this.room, this.marks]) this.tissue.arena.release(array);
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

  /** Takes off the list the sites whose neighbours now all share their owner. */
  prune(): void {
    const { sites, marks } = this;
    let kept = 0;
    for (let i = 0, end = this.length[0]; i < end; i++) {
      const site = sites[i];
      if (marks[site] === LISTED) marks[site] = 0;
      else sites[kept++] = site;
    }
    this.length[0] = kept;
  }

  /** Counts the pairs of a cell's site. Medium is never surveyed, so its side of a pair is counted here too. */
  private survey(site: number): void {
    const { owners } = this.tissue;
    const { size, kinds, steps } = this.neighbourhood;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = site + steps[i];
      if (owners[other] !== owners[site]) this.mark(site, FOREIGN);
      if (owners[other] === 0) this.mark(other, FOREIGN);
    }
  }

  private follow(site: number, previous: Cell | null): void {
    const { owners } = this.tissue;
    const { size, kinds, steps } = this.neighbourhood;
    const was = previous === null ? 0 : previous.slot;
    const is = owners[site];
    let total = 0;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      if (steps[i] === 0) continue;
      const other = site + steps[i];
      const change = FOREIGN * (+(owners[other] === was) - +(owners[other] === is));
      this.mark(other, change);
      total += change;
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
