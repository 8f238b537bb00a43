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

  constructor(private readonly tissue: Occupancy) {
    const { grid, owners } = tissue;
    const filled = new Int32Array(tissue.slots.length);
    for (const { slot, volume } of tissue.cells) this.bySlot[slot] = { sorted: new Int32Array(volume), gained: [] };
    for (let site = 0; site < grid.length; site++) {
      const slot = owners[site];
      if (slot !== 0) this.listIn(slot).sorted[filled[slot]++] = site;
    }
  }

  /** In lattice order. A later change makes a new array, so a caller may edit the lattice while it reads this one. */
  of(cell: Tracked): Int32Array {
    const list = this.listIn(cell.slot);
    if (list.gained.length > 0 || list.sorted.length !== cell.volume) this.tidy(cell, list);
    return list.sorted;
  }

  /** Follows a site that has changed hands. */
  transfer(site: number, loser: Tracked | null, gainer: Tracked | null): void {
    if (loser?.volume === 0) this.bySlot[loser.slot] = undefined;
    if (gainer === null) return;
    const list = this.listIn(gainer.slot);
    if (list.gained.push(site) > 2 * gainer.volume) this.tidy(gainer, list);
  }

  private listIn(slot: number): SiteList {
    return (this.bySlot[slot] ??= { sorted: new Int32Array(0), gained: [] });
  }

  /** Merges the sites gained into the sorted ones, leaving out repeats and those lost. */
  private tidy({ slot }: Tracked, list: SiteList): void {
    const { owners } = this.tissue;
    const { sorted } = list;
    const gained = list.gained.sort((a, b) => a - b);
    const merged: number[] = [];
    for (let i = 0, j = 0; i < sorted.length || j < gained.length;) {
      const site = j === gained.length || (i < sorted.length && sorted[i] < gained[j]) ? sorted[i++] : gained[j++];
      if (owners[site] === slot && site !== merged.at(-1)) merged.push(site);
    }
    list.sorted = new Int32Array(merged);
    gained.length = 0;
  }
}
