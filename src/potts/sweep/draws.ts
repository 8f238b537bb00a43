import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import type { Attempt } from './attempt.js';
import type { Frontier } from './frontier.js';

/** Makes a number of copy attempts. */
export type Draws = (attempts: number) => void;

interface Parts {
  readonly tissue: Tissue;
  readonly frontier: Frontier;
  /** The sites that a copy can reach. */
  readonly reach: Neighbourhood;
  readonly attempt: Attempt;
  readonly random: Random;
}

/** The frontier's length is rounded up to a multiple of this, so that the mean wait seldom needs working out again. */
const GRAIN = 32;

/**
 * Attempts whose sources are uniform over the lattice. Those from outside the frontier do nothing, so they are
 * skipped: their number before the next that counts is geometric, and is drawn. The process is exactly the same.
 */
export function drawsFromLattice({ tissue, frontier, reach, attempt, random }: Parts): Draws {
  const { owners } = tissue;
  const { siteCount } = tissue.grid;
  const { size, kinds, steps } = reach;
  return (attempts) => {
    let slots = 0;
    let wait = 0;
    for (let left = attempts; ;) {
      const needed = Math.min(siteCount, frontier.count | (GRAIN - 1));
      if (needed !== slots) {
        slots = needed;
        wait = -1 / Math.log1p(-slots / siteCount);
      }
      left -= Math.floor(wait * random.exponential()) + 1;
      if (left < 0) return;
      const index = random.below(slots);
      if (index >= frontier.count) continue;
      const source = frontier.sites[index];
      const target = source + steps[kinds[source] * size + random.below(size)];
      if (owners[source] !== owners[target]) attempt(source, target);
      else frontier.dropIfStale(index);
    }
  };
}

/** BoundaryWalker's attempts, whose sources are uniform over the frontier. */
export function drawsFromFrontier({ tissue: { owners }, frontier, reach, attempt, random }: Parts): Draws {
  const { size, kinds, steps } = reach;
  return (attempts) => {
    for (let left = attempts; left > 0 && frontier.count > 0;) {
      const index = random.below(frontier.count);
      if (frontier.dropIfStale(index)) continue;
      const source = frontier.sites[index];
      const target = source + steps[kinds[source] * size + random.below(size)];
      if (owners[source] !== owners[target]) attempt(source, target);
      left--;
    }
  };
}
