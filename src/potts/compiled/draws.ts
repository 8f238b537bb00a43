import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import { get, i32, increase, int, op, set, when, type Code } from '../../numerics/wasm/instructions.js';
import { LISTED } from '../sweep/frontier.js';
import { again, choose, entry, firstEntry, setEntry } from './instructions.js';
import type { KernelParts } from './parts.js';
import { below, drawWord } from './variates.js';

export const DRAW_LOCALS = { i: 'i32', place: 'i32', leftBefore: 'i32' } as const;

/** The number of draws that are made ahead. */
export const BATCH = 64;

const not = (value: Code): Code => op('i32.xor', value, int(-1));

/**
 * The loop over draws. Each is one of the frontier's first `places` entries with a direction, and `attempt` runs for
 * those whose two sites have different owners. It may leave early by going on to the `next`.
 *
 * Draws are looked up a batch at a time. That has no branch that depends on the lattice, so the processor overlaps
 * them, which it cannot do while each waits for the attempt before it.
 */
export function forEachDraw(parts: KernelParts, beforeBatch: readonly Code[], attempt: readonly Code[]): Code {
  const { tissue, frontier, tables, spec } = parts;
  const reach = tables.neighbourhood(parts.reach);
  const [sources, targets] = [0, 1].map(() => tables.copy(new Int32Array(BATCH)));
  const lookUp = [set('source', entry(frontier.sites, get('place'))), set('target', neighbourOfSource(reach))];
  const isFilled = i32.lt_u(get('place'), firstEntry(frontier.length));

  const drawAhead = [
    ...drawWord(),
    set('place', below(get('places'), 'high')),
    ...lookUp,
    // This load only brings the owner into the cache.
    op('drop', entry(tissue.owners, get('source'))),
    // A place beyond the frontier's end may be filled by its turn, so it is kept, as a negative number.
    setEntry(sources, get('i'), choose(isFilled, get('source'), not(get('place')))),
    setEntry(targets, get('i'), get('target')),
    increase('i', 1),
  ];
  const take = [set('source', entry(sources, get('i'))), set('target', entry(targets, get('i'))), increase('i', 1)];
  const lookUpLate = when(
    op('i32.lt_s', get('source'), int(0)),
    set('place', not(get('source'))),
    again('next', op('i32.eqz', isFilled)),
    ...drawWord(),
    ...lookUp,
  );
  // BoundaryWalker counts only the draws that fall on a true boundary site.
  const count = spec.boundaryWalker
    ? [lookUpLate, again('next', i32.eq(entry(frontier.marks, get('source')), int(LISTED))), increase('left', -1)]
    : [increase('left', -1), lookUpLate];

  return op(
    'loop $batch',
    // A whole batch in vain means that the frontier wants pruning.
    when(i32.eq(get('left'), get('leftBefore')), op('return', get('left'))),
    set('leftBefore', get('left')),
    ...beforeBatch,
    set('i', int(0)),
    op('loop $ahead', ...drawAhead, again('ahead', i32.ne(get('i'), int(BATCH)))),
    set('i', int(0)),
    op(
      'loop $next',
      when(op('i32.eqz', get('left')), op('return', int(0))),
      again('batch', i32.eq(get('i'), int(BATCH))),
      ...take,
      ...count,
      set('gainer', entry(tissue.owners, get('source'))),
      set('loser', entry(tissue.owners, get('target'))),
      again('next', i32.eq(get('gainer'), get('loser'))),
      ...attempt,
      again('next', i32.le_u(firstEntry(frontier.length), get('places'))),
    ),
  );
}

/** Beyond a wall the step is 0, so the source finds its own owner. */
function neighbourOfSource({ size, kinds, steps }: Neighbourhood): Code {
  const direction = i32.add(i32.mul(entry(kinds, get('source')), int(size)), below(int(size), 'low'));
  return i32.add(get('source'), entry(steps, direction));
}
