import { AXES, siteCentre, wrap, type Point } from '../lattice/geometry.js';
import type { Grid } from '../lattice/grid.js';
import { whole } from '../model/checks.js';
import type { Cell } from './cell.js';
import { checkNormal } from './mitosis.js';
import { NO_MOMENTS, withPoint, type Moments } from './moments.js';
import type { Tissue } from './tissue.js';
import { byXThenYThenZ, dot, minus, norm, plus, times, ZERO } from './vectors.js';

/** A site of a cluster. Its indices and its place in space run on across a periodic edge. */
interface Part {
  readonly site: number;
  readonly owner: Cell;
  readonly at: Point;
  readonly place: Point;
}

/** Sites for each unit of length. */
const DENSITY = { square: { x: 1, y: 1, z: 1 }, hexagonal: { x: 1, y: 2 / Math.sqrt(3), z: 3 / Math.sqrt(6) } };

/**
 * Cuts a cluster as `divide` cuts a cell, and lays out each half as the whole was, pressed to half its length along
 * the normal. Returns the new cluster's compartments, which have the types of the old ones, in their order.
 * If a compartment would have no place in one half nothing changes, and the result is `null`.
 */
export function divideCluster(tissue: Tissue, clusterId: number, direction: Point, side: number): Cell[] | null {
  const { grid, census } = tissue;
  const compartments = compartmentsOf(tissue, clusterId);
  checkNormal(direction);
  const [x, y, z] = AXES.map((axis) => (grid.dim[axis] > 1 ? direction[axis] : 0));
  if (norm({ x, y, z }) === 0 || compartments.some(({ volume }) => volume === 0)) return null;
  const normal = times({ x, y, z }, 1 / norm({ x, y, z }));

  const parts = partsOf(tissue, compartments);
  const centre = centreOf(parts);
  const offsets = compartments.map((cell) => {
    const own = parts.filter(({ owner }) => owner === cell);
    const sum = sumOf(own);
    const offset = minus({ x: sum.x / own.length, y: sum.y / own.length, z: sum.z / own.length }, centre);
    return minus(offset, times(normal, dot(offset, normal) / 2));
  });
  const isTaken = ({ place }: Part): boolean => dot(normal, place) <= dot(normal, centre) === side > 0;
  const [kept, taken] = [false, true].map((isChild) => {
    const half = parts.filter((part) => isTaken(part) === isChild);
    const seeds = seedsIn(grid, half, offsets);
    const reaches = compartments.map(({ volume }) => (isChild ? 0 : reachOf(grid, volume)));
    return seeds && shareOut(half, compartments, seeds, reaches);
  });
  if (!kept || !taken) return null;

  tissue.rearrange(() => {
    kept.forEach((share, i) => share.forEach(({ site }) => tissue.assign(site, compartments[i])));
  });
  const childCluster = census.lastClusterId + 1;
  return taken.map((share, i) => {
    const child = tissue.newCell(compartments[i].type, undefined, childCluster);
    for (const { site } of share) tissue.assign(site, child);
    return child;
  });
}

export function momentsOfCluster(tissue: Tissue, clusterId: number): Moments {
  const parts = partsOf(tissue, compartmentsOf(tissue, clusterId));
  const centre = centreOf(parts);
  return parts.reduce((moments, { place }) => withPoint(moments, minus(place, centre), 1), NO_MOMENTS);
}

function compartmentsOf({ census }: Tissue, clusterId: number): readonly Cell[] {
  const compartments = census.inCluster(whole('a cluster id', clusterId));
  if (compartments.length > 0) return compartments;
  throw new RangeError(`there is no cluster ${clusterId}; give the clusterId of a cell that exists`);
}

/** In CompuCell3D's order. Along a periodic axis each counts at its image nearest the first. */
function partsOf(tissue: Tissue, compartments: readonly Cell[]): Part[] {
  const { grid } = tissue;
  const parts = compartments
    .flatMap((owner) => Array.from(tissue.sitesOf(owner), (site) => ({ site, owner, at: grid.position(site) })))
    .sort((a, b) => byXThenYThenZ(a.at, b.at));
  return parts
    .map(({ site, owner, at }) => {
      const [x, y, z] = AXES.map((axis) => {
        const [size, start] = [grid.dim[axis], parts[0].at[axis] - (grid.dim[axis] >> 1)];
        return grid.periodic[axis] ? start + wrap(at[axis] - start, size) : at[axis];
      });
      return { site, owner, at: { x, y, z }, place: siteCentre(grid.latticeType, x, y, z) };
    })
    .sort((a, b) => byXThenYThenZ(a.at, b.at));
}

function sumOf(parts: readonly Part[]): Point {
  return parts.reduce((sum, { place }) => plus(sum, place), ZERO);
}

/** Rounded as in CompuCell3D, since a seed is truncated and the last bit can move it by a site. */
function centreOf(parts: readonly Part[]): Point {
  return times(sumOf(parts), 1 / parts.length);
}

// prettier-ignore
const NUDGES = [[0, 0, 0], [-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1]].map(([x, y, z]) => ({ x, y, z }));

/** The indices around which each compartment gathers in one half; `null` if any is more than a site outside it. */
function seedsIn({ latticeType }: Grid, half: readonly Part[], offsets: readonly Point[]): Point[] | null {
  const centre = centreOf(half);
  const seeds: Point[] = [];
  for (const offset of offsets) {
    const indices = (round: (index: number) => number): Point => {
      const [x, y, z] = AXES.map((axis) => round((centre[axis] + offset[axis]) * DENSITY[latticeType][axis]));
      return { x, y, z };
    };
    const nearest = indices(Math.round);
    const nudge = NUDGES.find((step) => half.some(({ at }) => byXThenYThenZ(at, plus(nearest, step)) === 0));
    if (!nudge) return null;
    seeds.push(plus(indices(Math.floor), nudge));
  }
  return seeds;
}

/** How far from its seed a compartment of the parent has first claim: about the radius of half of it. */
function reachOf({ axes }: Grid, volume: number): number {
  return axes.length === 3 ? Math.cbrt((3 * volume) / Math.PI) / 2 : Math.sqrt(volume / (2 * Math.PI));
}

/** Each site goes to the nearest seed that has it in reach and lacks half its old volume, or else to the nearest. */
function shareOut(
  half: readonly Part[],
  compartments: readonly Cell[],
  seeds: readonly Point[],
  reaches: readonly number[],
): Part[][] | null {
  const quotas = compartments.map(({ volume }) => volume >> 1);
  const shares = seeds.map((): Part[] => []);
  for (const part of half) {
    const ranked = seeds
      .map((seed, i) => ({ i, distance: norm(minus(part.at, seed)) }))
      .sort((a, b) => a.distance - b.distance);
    const claim = ranked.find(({ i, distance }, rank) => {
      const isTied = distance === ranked[rank - 1]?.distance && distance < reaches[ranked[rank - 1].i];
      return distance < reaches[i] && shares[i].length < quotas[i] && !isTied;
    });
    shares[(claim ?? ranked[0]).i].push(part);
  }
  // Compartments with one centre, as a nucleus and its cytoplasm have, share a seed: the smaller takes the middle.
  for (const [i, seed] of seeds.entries()) {
    const rivals = [...seeds.keys()].filter((j) => byXThenYThenZ(seeds[j], seed) === 0);
    if (rivals.length === 1 || rivals[0] !== i) continue;
    const pool = rivals.flatMap((j) => shares[j]).sort((a, b) => norm(minus(a.at, seed)) - norm(minus(b.at, seed)));
    rivals.sort((a, b) => quotas[a] - quotas[b]);
    for (const j of rivals) shares[j] = pool.splice(0, j === rivals.at(-1) ? pool.length : Math.max(1, quotas[j]));
  }
  return shares.every((share) => share.length > 0) ? shares : null;
}
