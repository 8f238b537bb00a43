import type { Occupancy, Tracked } from './tally.js';

const NONE = new Int32Array(0);

/**
 * Each cell's sites. Nothing is kept until the first question, which scans the lattice. From then on a change only
 * notes the site gained, and an answer costs in proportion to its cell.
 */
export class SiteLists {
  /** The sites as they were scanned, by slot, and where each slot's end. */
  private readonly scanned: Int32Array;
  private readonly ends: Int32Array;
  /** By slot, the last answer. */
  private readonly answers: (Int32Array | undefined)[] = [NONE];
  /** Pairs of a site gained and the place of its cell's gain before, or 0. */
  private gains: Int32Array = new Int32Array(1024);
  private nextGain = 2;
  /** By slot, the place of the latest gain since the last answer. */
  private latest: Int32Array;
  private merged = NONE;

  constructor(private readonly tissue: Occupancy) {
    const { owners, slots } = tissue;
    this.latest = new Int32Array(slots.length);
    this.ends = new Int32Array(slots.length);
    let total = 0;
    for (let slot = 1; slot < slots.length; slot++) {
      this.ends[slot] = total;
      total += slots[slot]?.volume ?? 0;
    }
    this.scanned = new Int32Array(total);
    for (let start = 0, end; total > 0 && start < owners.length; start = end) {
      end = endOfRun(owners, start);
      const slot = owners[start];
      if (slot === 0) continue;
      this.ends[slot] = listRun(this.scanned, this.ends[slot], start, end);
      total -= end - start;
    }
  }

  /** Whether keeping the lists has cost more than a new scan would. */
  get isSpent(): boolean {
    return this.nextGain > this.tissue.owners.length;
  }

  /** In lattice order. A later change makes a new array, so a caller may edit the lattice while it reads this one. */
  of({ slot, volume }: Tracked): Int32Array {
    const { answers, ends } = this;
    const sites = answers[slot] ?? (slot < ends.length ? this.scanned.subarray(ends[slot - 1], ends[slot]) : NONE);
    return this.keep(slot, this.latest[slot] > 0 || sites.length !== volume ? this.tidy(slot, sites) : sites);
  }

  /** Follows a site that has changed hands, perhaps several times. */
  follow(site: number): void {
    const slot = this.tissue.owners[site];
    if (slot === 0) return;
    if (slot >= this.latest.length) this.latest = grown(this.latest, 2 * slot);
    const at = this.nextGain;
    if (at === this.gains.length) this.gains = grown(this.gains, 2 * at);
    this.gains[at] = site;
    this.gains[at + 1] = this.latest[slot];
    this.latest[slot] = at;
    this.nextGain += 2;
  }

  /** Takes pairs of a source and a target. */
  followCopies(sites: Int32Array): void {
    for (let i = 1; i < sites.length; i += 2) this.follow(sites[i]);
  }

  forget({ slot }: Tracked): void {
    this.keep(slot, NONE);
  }

  private keep(slot: number, sites: Int32Array): Int32Array {
    // A gap would turn the array into a hash table.
    while (this.answers.length <= slot) this.answers.push(undefined);
    this.latest[slot] = 0;
    return (this.answers[slot] = sites);
  }

  /** Merges the sites gained into the sorted ones, leaving out repeats and those lost. */
  private tidy(slot: number, sorted: Int32Array): Int32Array {
    const gained: number[] = [];
    for (let at = this.latest[slot]; at > 0; at = this.gains[at + 1]) gained.push(this.gains[at]);
    sortAscending(gained);
    const most = sorted.length + gained.length;
    if (this.merged.length < most) this.merged = new Int32Array(2 * most);
    return this.merged.slice(0, merge(sorted, gained, this.tissue.owners, slot, this.merged));
  }
}

function grown(values: Int32Array, length: number): Int32Array {
  const longer = new Int32Array(length);
  longer.set(values);
  return longer;
}

// The long loops stand alone, since a small function is optimised far sooner.

function merge(sorted: Int32Array, gained: number[], owners: Int32Array, slot: number, merged: Int32Array): number {
  let count = 0;
  for (let i = 0, j = 0, last = 0; i + j < sorted.length + gained.length;) {
    const site = j === gained.length || (i < sorted.length && sorted[i] < gained[j]) ? sorted[i++] : gained[j++];
    if (owners[site] === slot && site !== last) merged[count++] = last = site;
  }
  return count;
}

function endOfRun(owners: Int32Array, start: number): number {
  const owner = owners[start];
  let end = start + 1;
  while (end < owners.length && owners[end] === owner) end++;
  return end;
}

function listRun(sites: Int32Array, at: number, start: number, end: number): number {
  for (let site = start; site < end; site++) sites[at++] = site;
  return at;
}

/** A cell mostly gains a few sites in a step, for which the built-in sort costs many times this one. */
function sortAscending(sites: number[]): void {
  if (sites.length > 32) return void sites.sort((a, b) => a - b);
  for (let i = 1; i < sites.length; i++) {
    const site = sites[i];
    let j = i;
    for (; j > 0 && sites[j - 1] > site; j--) sites[j] = sites[j - 1];
    sites[j] = site;
  }
}
