import type { Grid } from '../../lattice/grid.js';
import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import { get, i32, int, op, type Code } from '../../numerics/wasm/instructions.js';
import { entry, setEntry } from './table-access.js';
import type { Tables } from './tables.js';

/** What a sweep reads of a lattice up to this size stays in a second-level cache. */
const CACHED_SITES = 100_000;

/** Whether draws, which fall all over the lattice, would spend most of their time waiting for memory. */
export function outgrowsCache({ siteCount }: Grid): boolean {
  return siteCount > CACHED_SITES;
}

/**
 * Code that brings into the cache what these integer loads read. In a short loop of its own, the waits of many draws
 * overlap. WebAssembly has no instruction for it, and a load is compiled only if its value is used.
 */
export function prefetch(loads: readonly Code[], tables: Tables): Code {
  return setEntry(
    tables.copy(new Int32Array(1)),
    int(0),
    loads.reduce((all, load) => op('i32.or', all, load)),
  );
}

/** One of the target's neighbours in each row of the lattice. The others mostly share its cache line. */
export function rowsAroundTarget({ size, kinds, steps }: Neighbourhood, grid: Grid): Code[] {
  const { x, y, z } = grid.dim;
  const middle = kinds[grid.site(x >> 1, y >> 1, z >> 1)] * size;
  const rows = Array.from({ length: size }, (_, i) => Math.round(steps[middle + i] / grid.rowLength));
  const first = i32.mul(entry(kinds, get('target')), int(size));
  return [...new Set(rows)].map((row) => i32.add(get('target'), entry(steps, first, rows.indexOf(row))));
}
