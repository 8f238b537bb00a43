import { LANES } from '../../../lattice/grid.js';
import { neighbourhoodOf, type Neighbourhood } from '../../../lattice/neighbourhood.js';
import type { ContactRange } from '../../../model/energies.js';
import { get, i32, int, op, pairwise, set, shuffle, type Code } from '../../../numerics/wasm/instructions.js';
import { address, entry, f64, float } from '../../kernel/instructions.js';
import type { InlineTerm } from '../../kernel/parts.js';
import type { Tables } from '../../kernel/tables.js';
import { NEAREST, type Tissue } from '../../tissue.js';
import { ROUNDER } from '../pairs.js';

/** The most types for which the energy's table by three types is kept small enough. */
const MOST_TYPES = 64;

/**
 * Contact for the kernel, while each cell is a cluster of its own. It sums J(gainer, n) − J(loser, n) over all the
 * neighbours n, and then takes out what it added for the gainer's own sites, the loser's own, and walls.
 */
export function inlineContact(tissue: Tissue, spec: ContactRange, energies: Float64Array): InlineTerm | undefined {
  if (tissue.cellTypes.count > MOST_TYPES) return undefined;
  return {
    locals: { kind: 'i32', pair: 'i32', owners: 'v128', own: 'v128' },
    prepare: () => !tissue.census.hasCompartments,
    code: (tables) => contactCode(tissue, spec, energies, tables),
  };
}

function contactCode(tissue: Tissue, spec: ContactRange, energies: Float64Array, tables: Tables): Code[] {
  const { count } = tissue.cellTypes;
  const neighbourhood = tables.neighbourhood(neighbourhoodOf(tissue.grid, spec.range ?? NEAREST));
  const { size, kinds, steps, distances } = neighbourhood;
  const J = tables.copy(energies);
  const differences = tables.copy(differencesOf(energies, count));
  const energyOf = (a: string, b: string): Code => entry(J, i32.add(i32.mul(get(a), int(count)), get(b)));
  const siteOf = (i: number): Code => i32.add(get('target'), entry(steps, i32.mul(get('kind'), int(size)), i));

  const addGroup = (members: number[]): Code[] => {
    const walls = tables.copy(wallCounts(neighbourhood, members));
    const sum = pairwise(
      f64.add,
      members.map((i) => entry(differences, i32.add(get('pair'), entry(tissue.types, siteOf(i))))),
    );
    // Beyond a wall the step is 0, so the neighbour read there was the target itself.
    const excess = f64.add(
      f64.mul(entry(walls, get('kind')), energyOf('gainerType', 'loserType')),
      f64.sub(
        f64.mul(ownedBy('gainer'), energyOf('gainerType', 'gainerType')),
        f64.mul(ownedBy('loser'), energyOf('loserType', 'loserType')),
      ),
    );
    const weight = spec.weightByDistance ? 1 / distances[members[0]] : 1;
    return [
      ...countOwners(tissue.owners, members.map(siteOf)),
      set('term', f64.add(get('term'), f64.mul(float(weight), f64.sub(sum, excess)))),
    ];
  };

  return [
    set('kind', entry(kinds, get('target'))),
    set('pair', i32.mul(i32.add(i32.mul(get('gainerType'), int(count)), get('loserType')), int(count))),
    set('term', float(0)),
    ...groupsOfEqualWeight(distances, spec).flatMap(addGroup),
    set('term', f64.sub(f64.add(get('term'), float(ROUNDER)), float(ROUNDER))),
  ];
}

/** Counts the sites of the gainer in the lower 16 bits of `own`, and those of the loser in the upper, four at a time. */
function countOwners(owners: Int32Array, sites: readonly Code[]): Code[] {
  const nobody = op('v128.const i32x4 -1 -1 -1 -1');
  const matches = (cell: string): Code => op('i32x4.eq', get('owners'), op('i32x4.splat', get(cell)));
  const code = [set('own', op('v128.const i32x4 0 0 0 0'))];
  for (let first = 0; first < sites.length; first += LANES) {
    const gathered = sites.slice(first, first + LANES).reduce((vector, site, lane) => {
      const [offset, pointer] = address(owners, site);
      return op('v128.load32_lane', offset, lane, pointer, vector);
    }, nobody);
    const both = op('i32x4.add', matches('gainer'), op('i32x4.shl', matches('loser'), int(16)));
    code.push(set('owners', gathered), set('own', op('i32x4.sub', get('own'), both)));
  }
  const own = get('own');
  const addLanes = (order: number[]): Code => set('own', op('i32x4.add', own, shuffle(own, own, order)));
  return [...code, addLanes([2, 3, 0, 1]), addLanes([1, 0, 3, 2])];
}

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
