import { binomial, orderStatistic } from '../distributions.js';
import type { Random } from '../random.js';
import type { Frontier } from './frontier.js';

/** Makes draws from the frontier's first `places` entries, and returns how many it left unmade. */
export type Draw = (draws: number, places: number) => number;

/** The frontier of the whole lattice, or of a band of it. */
type Listing = Pick<Frontier, 'length' | 'siteCount'>;

/** For one run of the kernel, whose log must have room for them all. */
export const MOST_ATTEMPTS = 2 ** 22;

/**
 * Attempts whose sources are uniform over the lattice. Only those that fall on the frontier can change anything, so
 * only their number is drawn and only they are made. The process is exactly that of making them all.
 */
export function attemptOnLattice(attempts: number, frontier: Listing, draw: Draw, random: Random): void {
  for (let left = attempts; left > 0 && frontier.length[0] > 0;) {
    const taken = Math.min(left, MOST_ATTEMPTS);
    const places = placesFor(frontier);
    const hits = binomial(random, taken, places / frontier.siteCount);
    const unmade = draw(hits, places);
    left -= taken;
    if (frontier.length[0] <= places) continue;
    // The frontier outgrew its places. The attempts that lay after the last hit made, misses too, are drawn anew.
    const reached = orderStatistic(random, hits - unmade, hits);
    left += unmade + binomial(random, taken - hits, 1 - reached);
  }
}

/** BoundaryWalker's attempts, whose sources are uniform over the frontier. */
export function attemptOnFrontier(attempts: number, frontier: Frontier, draw: Draw): void {
  for (let left = attempts; left > 0 && frontier.length[0] > 0;) {
    const taken = Math.min(left, MOST_ATTEMPTS);
    left += draw(taken, placesFor(frontier)) - taken;
    if (left > 0) frontier.prune();
  }
}

/** The frontier's length, with room to grow. */
function placesFor({ length: listed, siteCount }: Listing): number {
  const length = listed[0];
  return Math.min(siteCount, length + (length >> 5) + 32);
}
