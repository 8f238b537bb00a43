import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { Cell } from '../cell.js';
import type { Tissue } from '../tissue.js';

/** A site's mark is twice its number of neighbours with another owner, plus 1 while it is listed. */
const LISTED = 1;
const FOREIGN = 2;

/**
 * A list of the sites that have another owner in range: the only ones from which a copy can change anything.
 * A site that no longer has one stays listed until it is next drawn, which spares an index of places in the list.
 */
export class Frontier {
  sites = new Int32Array(1024);
  count = 0;
  /** Stops following the tissue. */
  readonly dispose: () => void;
  private readonly marks: Uint8Array | Int32Array;
  private readonly owners: Int32Array;

  /** `order` is a saved list, whose order decides which site a random number draws. */
  constructor(
    tissue: Tissue,
    readonly neighbourhood: Neighbourhood,
    order: Iterable<number> = [],
  ) {
    const { owners } = tissue;
    this.owners = owners;
    this.marks = new (neighbourhood.size * FOREIGN < 255 ? Uint8Array : Int32Array)(owners.length);
    for (const site of order) this.list(site);
    for (let site = 0; site < owners.length; site++) if (owners[site] !== 0) this.survey(site);
    this.dispose = tissue.siteChanged.add((site, previous) => this.follow(site, previous));
  }

  /** The number of listed sites that really have another owner in range. */
  liveCount(): number {
    let live = 0;
    for (let i = 0; i < this.count; i++) live += +(this.marks[this.sites[i]] !== LISTED);
    return live;
  }

  /** Takes an entry off the list if all its neighbours now share its owner, and says whether it did. */
  dropIfStale(index: number): boolean {
    const site = this.sites[index];
    if (this.marks[site] !== LISTED) return false;
    this.marks[site] = 0;
    this.sites[index] = this.sites[--this.count];
    return true;
  }

  /** Counts the pairs of a cell's site. Medium is never surveyed, so its side of a pair is counted here too. */
  private survey(site: number): void {
    const { owners } = this;
    const { size, kinds, steps } = this.neighbourhood;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = site + steps[i];
      if (owners[other] !== owners[site]) this.mark(site, FOREIGN);
      if (owners[other] === 0) this.mark(other, FOREIGN);
    }
  }

  private follow(site: number, previous: Cell | null): void {
    const { owners } = this;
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
    if (this.count === this.sites.length) {
      const sites = new Int32Array(Math.min(2 * this.count, this.owners.length));
      sites.set(this.sites);
      this.sites = sites;
    }
    this.sites[this.count++] = site;
    this.marks[site] |= LISTED;
  }
}
