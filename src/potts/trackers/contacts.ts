// Scripts ask these of every cell from the first step on. So each long loop is a function with nothing after it: code that
// has not yet run when the loop is optimised would throw the optimised loop away again.

import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { Occupancy } from './tally.js';

/** By slot. It is all zeros between calls. */
let shared = new Int32Array(0);

/** The other owners around some sites of one cell, as they are met: a slot, then the pairs of sites shared with it. */
export function contactsOf({ owners, slots }: Occupancy, neighbourhood: Neighbourhood, sites: Int32Array): number[] {
  if (shared.length < slots.length) shared = new Int32Array(2 * slots.length);
  const contacts = meet(owners, neighbourhood, sites, []);
  for (let i = 0; i < contacts.length; i += 2) {
    contacts[i + 1] = shared[contacts[i]];
    shared[contacts[i]] = 0;
  }
  return contacts;
}

/** Sorts pairs of a slot and a number in place, by insertion, since there are few. */
export function byAscendingId(pairs: number[], slots: readonly ({ id: number } | null)[]): number[] {
  for (let i = 2; i < pairs.length; i += 2) {
    const slot = pairs[i];
    const number = pairs[i + 1];
    const id = slots[slot]?.id ?? 0;
    let j = i;
    for (; j > 0 && (slots[pairs[j - 2]]?.id ?? 0) > id; j -= 2) {
      pairs[j] = pairs[j - 2];
      pairs[j + 1] = pairs[j - 1];
    }
    pairs[j] = slot;
    pairs[j + 1] = number;
  }
  return pairs;
}

/** Those of some sites that have another owner in range. */
export function onBoundary(owners: Int32Array, neighbourhood: Neighbourhood, sites: Int32Array): Int32Array {
  const found = new Int32Array(sites.length);
  return found.subarray(0, findBoundary(owners, neighbourhood, sites, found));
}

function meet(owners: Int32Array, { size, kinds, steps }: Neighbourhood, sites: Int32Array, met: number[]): number[] {
  for (let next = 0; next < sites.length; next++) {
    const site = sites[next];
    const own = owners[site];
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = owners[site + steps[i]];
      if (other !== own && shared[other]++ === 0) met.push(other, 0);
    }
  }
  return met;
}

function findBoundary(
  owners: Int32Array,
  { size, kinds, steps }: Neighbourhood,
  sites: Int32Array,
  found: Int32Array,
): number {
  let count = 0;
  for (let next = 0; next < sites.length; next++) {
    const site = sites[next];
    const own = owners[site];
    let i = kinds[site] * size;
    const end = i + size;
    while (i < end && owners[site + steps[i]] === own) i++;
    if (i < end) found[count++] = site;
  }
  return count;
}
