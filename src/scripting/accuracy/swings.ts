import type { Field } from '../../lattice/field.js';
import type { Bounds } from '../../numerics/bounds.js';
import { spreadOfSites } from '../../stability/spread.js';

/** The sites that are followed at a time, and the calls after which others take their turn. */
const PROBES = 62;
const TURN = 32;

/** Sites are followed in the first turns, and then in one of every so many. The bounds cost nothing, and always are. */
const FOLLOWED = { first: 2, every: 8 };

/** A smaller change than this share of the field is no swing. */
const SHARE = 0.01;

/** By how many the changes that reverse the one before must outnumber the others. */
const REVERSALS = 4;

/** A few numbers that are followed from call to call: the field's two bounds, and then its value at some sites. */
export interface Probes {
  sites: number[];
  readonly values: Float64Array;
  readonly changes: Float64Array;
  readonly scores: Int32Array;
}

export function createProbes(): Probes {
  const count = 2 + PROBES;
  const values = new Float64Array(count).fill(NaN);
  return { sites: [], values, changes: new Float64Array(count), scores: new Int32Array(count) };
}

/** Takes the readings after a call, and gives the last two of one that keeps reversing, if any does. */
export function findSwing(
  probes: Probes,
  field: Field,
  { lower, upper }: Bounds,
  call: number,
): [number, number] | undefined {
  const { values, changes, scores } = probes;
  if (call % TURN === 0 || call === 1) {
    const turn = Math.floor(call / TURN);
    const isFollowed = turn < FOLLOWED.first || turn % FOLLOWED.every === 0;
    probes.sites = isFollowed ? spreadOfSites(field.grid, PROBES, PROBES * turn) : [];
    values.fill(NaN, 2);
    scores.fill(0, 2);
  }
  const least = SHARE * Math.max(-lower, upper);
  let swing: [number, number] | undefined;
  for (let i = 0; i < 2 + probes.sites.length; i++) {
    const value = i < 2 ? (i === 0 ? lower : upper) : field.values[probes.sites[i - 2]];
    const change = value - values[i];
    if (change * changes[i] < 0 && Math.abs(change) > least) {
      if (++scores[i] >= REVERSALS) swing ??= [values[i], value];
    } else if (scores[i] > 0) scores[i]--;
    values[i] = value;
    changes[i] = change;
  }
  return swing;
}
