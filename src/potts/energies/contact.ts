import { LANES } from '../../lattice/grid.js';
import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import { f64, float, get, i32, int, ints, op, set, shuffle, type Code } from '../../numerics/wasm/instructions.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { eachPair } from '../../settings/tags.js';
import type { InlineTerm } from '../compiled/parts.js';
import { rowsAroundTarget } from '../compiled/prefetch.js';
import { address, entry } from '../compiled/table-access.js';
import type { Tables } from '../compiled/tables.js';
import { NEAREST, type Tissue } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { tableByPair } from './shared/by-type.js';
import { CONTACT_RANGE, inOneCluster, pairChange, ROUNDER, type ContactRange } from './shared/pairs.js';

const SETTINGS = {
  ...CONTACT_RANGE,
  /** Symmetric; 0 for a pair that is not listed. */
  pairs: eachPair('Energy', { value: real }),
};

/** H = Σ w J(type, type) over pairs of sites: between clusters for Contact, and within them for ContactInternal. */
export interface ContactSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Contact' | 'ContactInternal';
}

export const contact: EnergyKind<ContactSpec> = { name: 'Contact', settings: SETTINGS, create };
export const contactInternal: EnergyKind<ContactSpec> = { ...contact, name: 'ContactInternal' };

function create(spec: ContactSpec, { tissue }: EnergyContext): Energy {
  const energies = Float64Array.from(tableByPair(spec.pairs, tissue.cellTypes), (pair) => pair?.value ?? 0);
  const { count } = tissue.cellTypes;
  const internal = spec.energy === 'ContactInternal';
  const change = pairChange(tissue, spec, (a, b) =>
    inOneCluster(a, b) === internal ? energies[(a?.typeId ?? 0) * count + (b?.typeId ?? 0)] : 0,
  );
  return { change, inline: internal ? undefined : inlineContact(tissue, spec, energies) };
}

/** The most types for which the energy's table by three types is kept small enough. */
const MOST_TYPES = 64;

/**
 * Contact for the kernel, while each cell is a cluster of its own. It sums J(gainer, n) − J(loser, n) over all the
 * neighbours n, and then takes out what it added for the gainer's own sites, the loser's own, and walls.
 */
function inlineContact(tissue: Tissue, spec: ContactRange, energies: Float64Array): InlineTerm | undefined {
  if (tissue.cellTypes.count > MOST_TYPES) return undefined;
  return {
    locals: { kind: 'i32', pair: 'i32', site: 'i32', evens: 'f64', odds: 'f64', owners: 'v128', own: 'v128' },
    prepare: () => !tissue.census.hasCompartments,
    code: (tables) => contactCode(tissue, spec, energies, tables),
    footprint: (tables) =>
      rowsAroundTarget(inRange(tissue, spec, tables), tissue.grid).flatMap((site) => [
        entry(tissue.types, site),
        entry(tissue.owners, site),
      ]),
  };
}

function inRange({ grid }: Tissue, { range = NEAREST }: ContactRange, tables: Tables): Neighbourhood {
  return tables.neighbourhood(neighbourhoodOf(grid, range));
}

function contactCode(tissue: Tissue, spec: ContactRange, energies: Float64Array, tables: Tables): Code[] {
  const { count } = tissue.cellTypes;
  const neighbourhood = inRange(tissue, spec, tables);
  const { size, kinds, steps, distances } = neighbourhood;
  const J = tables.copy(energies);
  const differences = tables.copy(differencesOf(energies, count));
  const energyOf = (a: string, b: string): Code => entry(J, i32.add(i32.mul(get(a), int(count)), get(b)));

  // Two sums take turns, so that one addition need not wait for the last.
  const visit = (neighbour: number, turn: number): Code[] => {
    const sum = turn % 2 === 0 ? 'evens' : 'odds';
    const difference = entry(differences, i32.add(get('pair'), entry(tissue.types, get('site'))));
    return [
      set('site', i32.add(get('target'), entry(steps, i32.mul(get('kind'), int(size)), neighbour))),
      set(sum, f64.add(get(sum), difference)),
      gatherOwner(tissue.owners, turn % LANES),
    ];
  };
  const addGroup = (members: number[]): Code[] => {
    // Beyond a wall the step is 0, so the neighbour read there is the target itself.
    const walls = entry(tables.copy(wallCounts(neighbourhood, members)), get('kind'));
    const ownSites = f64.sub(
      f64.mul(ownedBy('gainer'), energyOf('gainerType', 'gainerType')),
      f64.mul(ownedBy('loser'), energyOf('loserType', 'loserType')),
    );
    const sum = f64.sub(
      f64.sub(get('evens'), ownSites),
      f64.sub(f64.mul(walls, energyOf('gainerType', 'loserType')), get('odds')),
    );
    const endsVector = (turn: number): boolean => turn % LANES === LANES - 1 || turn === members.length - 1;
    return [
      set('evens', float(0)),
      set('odds', float(0)),
      set('own', ints(0)),
      ...members.flatMap((neighbour, turn) => [...visit(neighbour, turn), ...(endsVector(turn) ? [COUNT_OWNERS] : [])]),
      ...ADD_LANES,
      set('term', spec.weightByDistance ? f64.add(get('term'), op('f64.div', sum, float(distances[members[0]]))) : sum),
    ];
  };

  const isExact = !spec.weightByDistance && energies.every(Number.isInteger);
  return [
    set('kind', entry(kinds, get('target'))),
    set('pair', i32.mul(i32.add(i32.mul(get('gainerType'), int(count)), get('loserType')), int(count))),
    set('term', float(0)),
    ...groupsOfEqualWeight(distances, spec).flatMap(addGroup),
    ...(isExact ? [] : [set('term', f64.sub(f64.add(get('term'), float(ROUNDER)), float(ROUNDER)))]),
  ];
}

/** Puts the owner of `site` in one lane of `owners`. Lanes that are left over hold nobody. */
function gatherOwner(owners: Int32Array, lane: number): Code {
  const [offset, pointer] = address(owners, get('site'));
  const others = lane === 0 ? ints(-1) : get('owners');
  return set('owners', op('v128.load32_lane', offset, lane, pointer, others));
}

const matches = (cell: string): Code => op('i32x4.eq', get('owners'), op('i32x4.splat', get(cell)));

/** Counts the gainer's sites in the lower 16 bits of each lane of `own`, and the loser's in the upper. A match is -1. */
const COUNT_OWNERS = set(
  'own',
  op('i32x4.sub', get('own'), op('i32x4.add', matches('gainer'), op('i32x4.shl', matches('loser'), int(16)))),
);

// prettier-ignore
const ADD_LANES = [[2, 3, 0, 1], [1, 0, 3, 2]].map((order) =>
  set('own', op('i32x4.add', get('own'), shuffle(get('own'), get('own'), order))),
);

function ownedBy(cell: 'gainer' | 'loser'): Code {
  return op('f64.convert_i32_s', op('i16x8.extract_lane_u', cell === 'gainer' ? 0 : 1, get('own')));
}

/** J(a, n) − J(b, n), indexed by a, then b, then n. */
function differencesOf(energies: Float64Array, count: number): Float64Array {
  return Float64Array.from({ length: count ** 3 }, (_, i) => {
    const [a, b, n] = [Math.floor(i / count ** 2), Math.floor(i / count) % count, i % count];
    return energies[a * count + n] - energies[b * count + n];
  });
}

/** For each kind of site, how many of these neighbours lie beyond a wall. */
function wallCounts({ size, steps }: Neighbourhood, members: readonly number[]): Float64Array {
  const missing = (kind: number): number => members.filter((i) => steps[kind * size + i] === 0).length;
  return Float64Array.from({ length: steps.length / size }, (_, kind) => missing(kind));
}

function groupsOfEqualWeight(distances: Float64Array, { weightByDistance }: ContactRange): number[][] {
  const all = [...distances.keys()];
  if (!weightByDistance) return all.length > 0 ? [all] : [];
  return [...new Set(distances)].map((distance) => all.filter((i) => distances[i] === distance));
}
