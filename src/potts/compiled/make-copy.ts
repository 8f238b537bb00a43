import { get, i32, int, op, set, when, type Code } from '../../numerics/wasm/instructions.js';
import { FOREIGN, LISTED } from '../sweep/frontier.js';
import { DESK, LIST, NOTES } from './desk.js';
import type { KernelParts } from './parts.js';
import { entry, firstEntry, setEntry } from './table-access.js';

export const MAKE_LOCALS = {
  row: 'i32',
  site: 'i32',
  mark: 'i32',
  shift: 'i32',
  shifts: 'i32',
  owner: 'i32',
  log: 'i32',
} as const;

const note = (name: keyof typeof NOTES): Code => entry(DESK.notes, int(0), NOTES[name]);

export function logCopy(): Code[] {
  return [
    set('log', note('log')),
    when(
      get('log'),
      op('i32.store', get('log'), get('source')),
      op('i32.store', 'offset=4', get('log'), get('target')),
      setEntry(DESK.notes, int(0), i32.add(get('log'), int(8)), NOTES.log),
    ),
  ];
}

/** What `Frontier` does when a script edits a site. */
export function followFrontier({ memory: { tissue, tables }, frontier }: KernelParts): Code[] {
  const { size, kinds, steps } = tables.neighbourhood(frontier.neighbourhood);
  const { marks } = frontier;
  const isInRange = (site: Code): Code => i32.lt_u(i32.sub(site, note('from')), i32.sub(note('to'), note('from')));
  const mark = (site: Code, shift: Code): Code[] => [
    set('mark', i32.add(entry(marks, site), i32.mul(shift, int(FOREIGN)))),
    setEntry(marks, site, get('mark')),
    // A site of another band is left for that band to list.
    when(
      op('i32.eqz', i32.and(get('mark'), int(LISTED))),
      when(
        isInRange(site),
        setEntry(marks, site, i32.add(get('mark'), int(LISTED))),
        setEntry(LIST.sites, firstEntry(LIST.length), site),
        setEntry(LIST.length, int(0), i32.add(firstEntry(LIST.length), int(1))),
      ),
    ),
  ];
  const ownedBy = (cell: string): Code => i32.eq(get('owner'), get(cell));
  const markNeighbour = (i: number): Code[] => [
    set('site', i32.add(get('target'), entry(steps, get('row'), i))),
    when(
      i32.ne(get('site'), get('target')),
      set('owner', entry(tissue.owners, get('site'))),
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
