import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import {
  again,
  choose,
  get,
  i32,
  i64,
  increase,
  int,
  long,
  loopWhile,
  not,
  op,
  set,
  when,
  type Code,
} from '../../numerics/wasm/instructions.js';
import { DESK, LIST } from './desk.js';
import type { KernelParts } from './parts.js';
import { noteTags } from './site-tags.js';
import { entry, firstEntry, setEntry } from './table-access.js';
import { below, drawWord } from './variates.js';

const { sources, targets } = DESK;

/**
 * Makes `length` draws, and sets the bits of the promising ones in `pending`. Each look-up waits for the one before,
 * so they are shared between two short loops, in which the processor works on many draws at once.
 */
export function drawAhead({ memory: { tissue, tables }, spec, reach: range }: KernelParts): Code[] {
  const reach = tables.neighbourhood(range);
  const findSource = [
    ...drawWord(),
    set('place', below(get('places'), 'high')),
    // A place beyond the frontier's end may be filled by its turn, so it is kept, as a negative number.
    setEntry(sources, get('i'), choose(isFilled(), entry(LIST.sites, get('place')), not(get('place')))),
    // The direction waits where the target will be.
    setEntry(targets, get('i'), drawnDirection(reach)),
  ];
  const differ = i32.ne(entry(tissue.owners, get('source')), entry(tissue.owners, get('target')));
  const isLate = op('i32.lt_s', get('place'), int(0));
  const isPromising = spec.boundaryWalker ? int(1) : op('i32.or', differ, isLate);
  const findTarget = [
    set('place', entry(sources, get('i'))),
    // Any site will do for a draw that has no source yet.
    set('source', choose(isLate, int(tissue.grid.origin), get('place'))),
    set('target', neighbourOfSource(reach, entry(targets, get('i')))),
    setEntry(targets, get('i'), get('target')),
    ...noteTags(get('i')),
    set('pending', i64.or(i64.shl(get('pending'), long(1n)), i64.extend_i32_u(isPromising))),
  ];
  return [...forEachInBatch(...findSource), ...forEachInBatch(...findTarget)];
}

/** Fetches what the energies will read for the promising draws. */
export function prefetchPending(prefetch: readonly Code[]): Code {
  return op(
    'block',
    set('unfetched', get('pending')),
    loopWhile(
      op('i64.ne', get('unfetched'), long(0n)),
      ...takeLowest('unfetched'),
      when(op('i32.ge_s', get('source'), int(0)), ...prefetch),
    ),
  );
}

/** Clears the lowest bit of a local, and sets `i`, `source` and `target` to that bit's draw. */
export function takeLowest(bits: string): Code[] {
  return [
    set('i', op('i32.wrap_i64', op('i64.ctz', get(bits)))),
    set(bits, i64.and(get(bits), i64.add(get(bits), long(-1n)))),
    set('source', entry(sources, get('i'))),
    set('target', entry(targets, get('i'))),
  ];
}

/** Whether the frontier has a site at `place`. */
export function isFilled(): Code {
  return i32.lt_u(get('place'), firstEntry(LIST.length));
}

export function drawnDirection({ size }: Neighbourhood): Code {
  return below(int(size), 'low');
}

/** Beyond a wall the step is 0, so the source finds its own owner. */
export function neighbourOfSource({ size, kinds, steps }: Neighbourhood, direction: Code): Code {
  return i32.add(get('source'), entry(steps, i32.add(i32.mul(entry(kinds, get('source')), int(size)), direction)));
}

/** Last first, so that the first draw ends up in the lowest bit. */
function forEachInBatch(...body: Code[]): Code[] {
  return [set('i', get('length')), op('loop $ahead', increase('i', -1), ...body, again('ahead', get('i')))];
}
