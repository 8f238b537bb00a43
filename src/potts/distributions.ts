import type { Random } from './random.js';

/** Up to this many trials are simply made. */
const FEW_TRIALS = 16;

/**
 * The number of successes in `trials` trials. A trial succeeds if its uniform number is below `chance`; drawing the
 * median of those numbers settles half of the trials at once, so the cost is logarithmic and the result exact.
 */
export function binomial(random: Random, trials: number, chance: number): number {
  if (chance >= 1) return trials;
  if (trials <= FEW_TRIALS) {
    let successes = 0;
    for (let i = 0; i < trials; i++) successes += Number(random.uniform() < chance);
    return successes;
  }
  const rank = Math.ceil(trials / 2);
  const median = orderStatistic(random, rank, trials);
  return median >= chance
    ? binomial(random, rank - 1, chance / median)
    : rank + binomial(random, trials - rank, (chance - median) / (1 - median));
}

/** The `rank`-th smallest of `count` uniform numbers, counted from 1. It has a beta distribution. */
export function orderStatistic(random: Random, rank: number, count: number): number {
  const below = gamma(random, rank);
  return below / (below + gamma(random, count + 1 - rank));
}

/** Marsaglia and Tsang's method, for a shape of at least 1. */
function gamma(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = normal(random);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** Box and Muller's method. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
}
