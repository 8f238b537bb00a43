/** Each band has one bit of a number. */
export const MOST_BANDS = 32;

/** The least work in a sweep, in draws, for which bands pay: by sharing it among threads, or by fitting it in the cache. */
export const LEAST_DRAWS = { shared: 8000, alone: 64_000 };

/** The draws that a band should have, for each of those two purposes. */
const DRAWS_IN_BAND = { shared: 3000, alone: 12_000 };

/** What a sweep has before it. */
export interface Workload {
  readonly purpose: keyof typeof LEAST_DRAWS;
  /** The frontier's sites in each slab. */
  readonly bySlab: readonly number[];
  readonly attemptsPerSite: number;
  /** The thickness of a band that few cells will reach across. */
  readonly safeThickness: number;
}

/**
 * The first slab of each band, or none if bands would not pay. The bands have equal shares of the frontier, and the last
 * runs on round to the first. `shift`, from 0 to 1, moves them all, so that no slab is always at a band's edge.
 */
export function cutsFor({ purpose, bySlab, attemptsPerSite, safeThickness }: Workload, shift: () => number): number[] {
  const total = bySlab.reduce((sum, sites) => sum + sites, 0);
  const draws = total * attemptsPerSite;
  if (draws < LEAST_DRAWS[purpose]) return [];
  const slabsInUse = total ** 2 / bySlab.reduce((sum, sites) => sum + sites ** 2, 0);
  const wanted = Math.min(draws / DRAWS_IN_BAND[purpose], slabsInUse / (purpose === 'shared' ? safeThickness : 4));
  // A power of two shares out evenly among the usual numbers of cores.
  const count = Math.max(4, Math.min(MOST_BANDS, 2 ** Math.floor(Math.log2(wanted))));

  const cuts: number[] = [];
  // Half a band at most, so that a thread finds most of its sites still in its own cache.
  const start = shift() / 2;
  for (let slab = 0, before = 0; slab < bySlab.length && cuts.length < count; before += bySlab[slab++]) {
    if (before + bySlab[slab] / 2 > ((cuts.length + start) * total) / count) cuts.push(slab);
  }
  return cuts.length === count ? cuts : [];
}

/** Joins into groups the bands that are tied, directly or not. Each tie and each group is a set of bits. */
export function groupsOf(bands: readonly number[], ties: Iterable<number>): number[] {
  let groups = bands.map((band) => 1 << band);
  for (const tie of ties) {
    const joined = groups.reduce((all, group) => (group & tie ? all | group : all), 0);
    if (joined !== 0) groups = groups.flatMap((group) => (group & joined & -joined ? joined : group & tie ? [] : group));
  }
  return groups;
}
