import type { Grid } from '../../lattice/grid.js';
import { int, op } from '../../numerics/wasm/instructions.js';
import { emitter, local, realCode } from '../staged/emitter.js';
import { sum } from '../staged/index.js';
import { DESK, NOTES } from './desk.js';
import type { KernelParts } from './parts.js';
import { address } from './table-access.js';

/** What a sweep reads of a lattice up to this size stays in a second-level cache. */
const CACHED_SITES = 100_000;

/** Whether draws, which fall all over the lattice, would spend most of their time waiting for memory. */
export function outgrowsCache({ siteCount }: Grid): boolean {
  return siteCount > CACHED_SITES;
}

/**
 * Brings into the cache what the energies will read for a draw. In a short loop of its own, the waits of many draws
 * overlap. WebAssembly has no instruction for it, and a load is compiled only if its value is used.
 */
export function prefetch({ memory: { neighbours, owners, types }, terms }: KernelParts): void {
  const [source, target] = [local('source'), local('target')];
  const around = [target, ...neighbours.oneInEachRow(target)].flatMap((site) => [types.at(site), owners.at(site)]);
  const total = sum([sum(around), ...terms.flatMap((term) => term.footprint?.(source, target) ?? [])]);
  emitter().add(op('f32.store', ...address(DESK.notes, int(0), NOTES.sink), op('f32.demote_f64', realCode(total))));
}
