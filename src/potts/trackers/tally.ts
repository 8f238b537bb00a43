import type { Grid } from '../../lattice/grid.js';

/** What the trackers have counted for one cell. */
export class Tally {
  volume = 0;
  /** Pairs of a site of the cell and a neighbour with another owner. Kept by `Surfaces`. */
  faces = 0;
  /** The sums of its sites' coordinates, in whole units so that they never drift. Kept by `Centres`. */
  sumX = 0;
  sumY = 0;
  sumZ = 0;
  /** The sums are not kept up, as at first, and will be counted when they are next read. */
  sumsAreStale = true;
  /** The cell reaches so far round a periodic axis that any change makes the sums stale. */
  spread = false;
  /** The site that it last gained, or minus the site that it last lost. No site is 0, which stands for neither. */
  lastChange = 0;
  /** Its volume times its second moments, in whole units. Only the kernel keeps them up; other changes drop them. */
  secondSums: number[] | null = null;

  count(site: number, change: 1 | -1): void {
    this.volume += change;
    this.lastChange = change * site;
    this.secondSums = null;
  }
}

/** A cell, as the trackers see it. */
export interface Tracked {
  readonly slot: number;
  readonly volume: number;
  readonly tally: Tally;
}

/** A tissue, as the trackers see it. */
export interface Occupancy {
  readonly grid: Grid;
  readonly owners: Int32Array;
  readonly slots: readonly (Tracked | null)[];
  readonly cells: readonly Tracked[];
}
