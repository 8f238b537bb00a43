import type { Occupancy, Tracked } from './tally.js';

/** The sites that a cell had when they were last tidied, and those that it has gained since. */
interface SiteList {
  sorted: Int32Array;
  gained: number[];
}

/**
 * Each cell's sites. Nothing is kept until the first question, which scans the lattice. From then on a change only
 * notes the site gained, and an answer costs in proportion to its cell.
 */
export class SiteLists {
  private readonly bySlot: (SiteList | undefined)[] = [];
  private changesSinceRead = 0;
  private merged = new Int32Array(0);

  constructor(private readonly tissue: Occupancy) {
    const { owners } = tissue;
    const filled = new Int32Array(tissue.slots.length);
    let unlisted = 0;
    for (const { slot, volume } of tissue.cells) {
      this.bySlot[slot] = { sorted: new Int32Array(volume), gained: [] };
      unlisted += volume;
    }
    for (let start = 0, end; unlisted > 0 && start < owners.length; start = end) {
      end = endOfRun(owners, start);
      const slot = owners[start];
      if (slot === 0) continue;
      listRun(this.listIn(slot).sorted, filled[slot], start, end);
      filled[slot] += end - start;
      unlisted -= end - start;
    }
  }

  /** Whether keeping the lists has cost more, since they were last read, than a new scan would. */
  get isNeglected(): boolean {
    return this.changesSinceRead > this.tissue.grid.length / 2;
  }

  /** In lattice order. A later change makes a new array, so a caller may edit the lattice while it reads this one. */
  of(cell: Tracked): Int32Array {
    const list = this.listIn(cell.slot);
    if (list.gained.length > 0 || list.sorted.length !== cell.volume) this.tidy(cell.slot, list);
    this.changesSinceRead = 0;
    return list.sorted;
  }

  /** Follows a site that has changed hands, perhaps several times. */
  follow(site: number): void {
    const slot = this.tissue.owners[site];
    this.changesSinceRead++;
    if (slot === 0) return;
    const list = this.listIn(slot);
    if (list.gained.push(site) > 2 * list.sorted.length + 16) this.tidy(slot, list);
  }

  /** Takes pairs of a source and a target. */
  followCopies(sites: Int32Array): void {
    for (let i = 1; i < sites.length; i += 2) this.follow(sites[i]);
  }

  forget({ slot }: Tracked): void {
    this.bySlot[slot] = undefined;
  }

  private listIn(slot: number): SiteList {
    return (this.bySlot[slot] ??= { sorted: new Int32Array(0), gained: [] });
  }

  /** Merges the sites gained into the sorted ones, leaving out repeats and those lost. */
  private tidy(slot: number, list: SiteList): void {
    const { owners } = this.tissue;
    const { sorted, gained } = list;
    sortAscending(gained);
    const most = sorted.length + gained.length;
    if (this.merged.length < most) this.merged = new Int32Array(2 * most);
    const { merged } = this;
    let count = 0;
    for (let i = 0, j = 0, last = 0; i + j < most;) {
      const site = j === gained.length || (i < sorted.length && sorted[i] < gained[j]) ? sorted[i++] : gained[j++];
      if (owners[site] === slot && site !== last) merged[count++] = last = site;
    }
    list.sorted = merged.slice(0, count);
    gained.length = 0;
  }
}

// The scan of the lattice runs only once. Its inner loops stand alone, since a small function is optimised far sooner.

function endOfRun(owners: Int32Array, start: number): number {
  const owner = owners[start];
  let end = start + 1;
  while (end < owners.length && owners[end] === owner) end++;
  return end;
}

function listRun(sites: Int32Array, at: number, start: number, end: number): void {
  for (let site = start; site < end; site++) sites[at++] = site;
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
