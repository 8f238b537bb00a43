import type { Random } from './random.js';

/** Below this mean, successes are counted one by one. */
const SMALL_MEAN = 10;

/** The number of successes in `trials` trials. */
export function binomial(random: Random, trials: number, chance: number): number {
  if (chance > 0.5) return trials - binomial(random, trials, 1 - chance);
  if (chance <= 0) return 0;
  if (trials * chance >= SMALL_MEAN) return binomialByRejection(random, trials, chance);
  // The waits between successes are geometric.
  for (let successes = 0, made = 0; ; successes++) {
    made += 1 + Math.floor(Math.log(1 - random.uniform()) / Math.log1p(-chance));
    if (made > trials) return successes;
  }
}

/** Hörmann's transformed rejection with squeeze, BTRS, which is exact and mostly takes two uniform numbers. */
function binomialByRejection(random: Random, trials: number, chance: number): number {
  const deviation = Math.sqrt(trials * chance * (1 - chance));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * chance;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const fromEnd = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / fromEnd + b) * u + trials * chance + 0.5);
    if (k < 0 || k > trials) continue;
    if (fromEnd >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    const mode = Math.floor((trials + 1) * chance);
    const orderings = logFactorial(mode) + logFactorial(trials - mode) - logFactorial(k) - logFactorial(trials - k);
    const height = (v * (2.83 + 5.1 / b) * deviation) / (a / (fromEnd * fromEnd) + b);
    if (Math.log(height) <= orderings + (k - mode) * Math.log(chance / (1 - chance))) return k;
  }
}

/** From this number on, Stirling's series is right to 1e-11. */
const STIRLING_FROM = 16;

function logFactorial(n: number): number {
  if (n < STIRLING_FROM) return logFactorial(n + 1) - Math.log(n + 1);
  const series = (1 / 12 - (1 / 360 - 1 / (1260 * n * n)) / (n * n)) / n;
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + series;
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
    const root = 1 + x / Math.sqrt(9 * d);
    const v = root * root * root;
    if (v > 0 && Math.log(random.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** Box and Muller's method. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
}
