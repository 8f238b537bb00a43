import type { Grid } from '../../lattice/grid.js';
import { func, get, int, loopWhile, op, type Code } from '../../numerics/wasm/instructions.js';
import { Emitter, realCode, type Assumption } from '../staged/emitter.js';
import { sum } from '../staged/index.js';
import { SOURCE, TARGET } from './attempt.js';
import { takeLowest } from './batch.js';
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
 * `prefetch` brings into the cache what the `pending` draws will read. In a short loop of its own, the waits of many draws
 * overlap. WebAssembly has no instruction for it, and a load is compiled only if its value is used.
 */
export function prefetchFunction(
  { memory: { neighbours, owners, types }, terms }: KernelParts,
  assumptions: Assumption[],
): Code {
  const writer = new Emitter(assumptions);
  const fetch = writer.write(() => {
    const around = [TARGET, ...neighbours.oneInEachRow(TARGET)].flatMap((site) => [types.at(site), owners.at(site)]);
    const total = sum([sum(around), ...terms.flatMap((term) => term.footprint?.(SOURCE, TARGET) ?? [])]);
    writer.add(op('f32.store', ...address(DESK.notes, int(0), NOTES.sink), op('f32.demote_f64', realCode(total))));
  });
  const locals = { i: 'i32', source: 'i32', target: 'i32', ...writer.locals } as const;
  return func(
    { name: 'prefetch', parameters: { pending: 'i64', desk: 'i32' }, locals },
    loopWhile(op('i32.eqz', op('i64.eqz', get('pending'))), ...takeLowest('pending'), ...fetch),
  );
}
