import { get, i32, int, op, set, when, type Code } from '../../numerics/wasm/instructions.js';
import { FOREIGN, LISTED } from '../sweep/frontier.js';
import { count } from './cell-records.js';
import type { KernelParts } from './parts.js';
import { entry, firstEntry, setEntry } from './table-access.js';

export const MAKE_LOCALS = { row: 'i32', site: 'i32', mark: 'i32', shift: 'i32', shifts: 'i32', owner: 'i32' } as const;

/** Makes an accepted copy on the lattice, the cell records and the frontier, and logs it for all the rest. */
export function makeCopy(parts: KernelParts): Code[] {
  const { tissue, log } = parts;
  return [
    setEntry(tissue.owners, get('target'), get('gainer')),
    setEntry(tissue.types, get('target'), get('gainerType')),
    ...count(get('gainer'), get('target'), 1),
    ...count(get('loser'), get('target'), -1),
    ...log.append(),
    ...followFrontier(parts),
  ];
}

/** What `Frontier` does when a script edits a site. */
function followFrontier({ tissue: { owners }, frontier, tables }: KernelParts): Code[] {
  const { size, kinds, steps } = tables.neighbourhood(frontier.neighbourhood);
  const { marks, sites, length } = frontier;
  const mark = (site: Code, shift: Code): Code[] => [
    set('mark', entry(marks, site)),
    setEntry(marks, site, op('i32.or', i32.add(get('mark'), i32.mul(shift, int(FOREIGN))), int(LISTED))),
    when(
      op('i32.eqz', get('mark')),
      setEntry(sites, firstEntry(length), site),
      setEntry(length, int(0), i32.add(firstEntry(length), int(1))),
    ),
  ];
  const ownedBy = (cell: string): Code => i32.eq(get('owner'), get(cell));
  const markNeighbour = (i: number): Code[] => [
    set('site', i32.add(get('target'), entry(steps, get('row'), i))),
    when(
      i32.ne(get('site'), get('target')),
      set('owner', entry(owners, get('site'))),
      set('shift', i32.sub(ownedBy('loser'), ownedBy('gainer'))),
      set('shifts', i32.add(get('shifts'), get('shift'))),
      ...mark(get('site'), get('shift')),
    ),
  ];
  return [
    set('row', i32.mul(entry(kinds, get('target')), int(size))),
    set('shifts', int(0)),
    ...Array.from({ length: size }, (_, i) => markNeighbour(i)).flat(),
    ...mark(get('target'), get('shifts')),
  ];
}
