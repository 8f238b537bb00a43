/** Each band has one bit of a number. */
export const MOST_BANDS = 32;

/** Bands either share a sweep among threads, or fit its draws into one core's cache. */
type Purpose = 'shared' | 'alone';

/** When bands pay, in draws. */
export interface Economy {
  readonly purpose: Purpose;
  readonly leastInSweep: number;
  readonly leastInBand: number;
}

/**
 * Threads must hand cells and sites from core to core, which takes as long as some 15,000 of the simplest draws. More
 * energies make a draw dearer, and so do links. The cuts decide the run, so they go by this count and never by a clock.
 */
export function economyOf(isShared: boolean, energies: number, hasLinks: boolean): Economy {
  if (!isShared) return { purpose: 'alone', leastInSweep: 75_000, leastInBand: 15_000 };
  const effort = Math.max(1, (energies + 1) / 3) + Number(hasLinks);
  return { purpose: 'shared', leastInSweep: 30_000 / effort, leastInBand: 6000 / effort };
}

/**
 * A cell that lies across a cut has its two ends swept at different times, which holds it back a little. So bands take
 * more turns where more cells do: this many, times the square root of their share.
 */
const TURNS = 5;

/** On one thread a band is at least so many cells thick, so that few lie across a cut. */
const CELLS_ACROSS = 12;

/** What a sweep has before it. Lengths are in slabs. */
export interface Workload {
  readonly economy: Economy;
  /** The frontier's sites in each slab. */
  readonly bySlab: readonly number[];
  readonly attemptsPerSite: number;
  readonly cellWidth: number;
  /** The thickness of a band that few cells or links will reach across. */
  readonly safeThickness: number;
}

export interface Cuts {
  /** The first slab of each band, and then the end of the last, which runs on round to the first. */
  readonly edges: readonly number[];
  /** How many turns each band takes. */
  readonly turns: number;
}

/**
 * Bands with equal shares of the frontier, unless they would not pay. `shift`, from 0 to 1, moves them all, so that no
 * slab is always at an edge.
 */
export function cutsFor(
  { economy: { purpose, leastInSweep, leastInBand }, bySlab, attemptsPerSite, cellWidth, safeThickness }: Workload,
  shift: () => number,
): Cuts | undefined {
  const total = bySlab.reduce((sum, sites) => sum + sites, 0);
  const draws = total * attemptsPerSite;
  if (draws < leastInSweep) return undefined;
  const slabsInUse = total ** 2 / bySlab.reduce((sum, sites) => sum + sites ** 2, 0);
  const most = slabsInUse / (purpose === 'shared' ? safeThickness : CELLS_ACROSS * cellWidth);
  if (most < (purpose === 'shared' ? 2 : 4)) return undefined;
  // A power of two shares out evenly among the usual numbers of cores.
  const count = Math.max(4, 2 ** Math.floor(Math.log2(Math.min(draws / leastInBand, most, MOST_BANDS))));

  const edges: number[] = [];
  // Half a band at most, so that a thread finds most of its sites still in its own cache.
  const start = shift() / 2;
  for (let slab = 0, before = 0; slab < bySlab.length && edges.length < count; before += bySlab[slab++]) {
    if (before + bySlab[slab] / 2 > ((edges.length + start) * total) / count) edges.push(slab);
  }
  const turns = Math.ceil(attemptsPerSite * TURNS * Math.sqrt((count * cellWidth) / slabsInUse));
  return edges.length === count ? { edges: [...edges, edges[0] + bySlab.length], turns } : undefined;
}

/** Joins into groups the bands that are tied, directly or not. Each tie and each group is a set of bits. */
export function groupsOf(bands: readonly number[], ties: Iterable<number>): number[] {
  let groups = bands.map((band) => 1 << band);
  for (const tie of ties) {
    const joined = groups.reduce((all, group) => (group & tie ? all | group : all), 0);
    if (joined !== 0)
      groups = groups.flatMap((group) => (group & joined & -joined ? joined : group & tie ? [] : group));
  }
  return groups;
}
