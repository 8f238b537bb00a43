import {
  again,
  choose,
  get,
  i32,
  i64,
  increase,
  int,
  long,
  not,
  op,
  set,
  when,
  type Code,
} from '../../numerics/wasm/instructions.js';
import { LISTED } from '../sweep/frontier.js';
import { drawAhead, drawnDirection, isFilled, neighbourOfSource, prefetchPending, takeLowest } from './batch.js';
import { BATCH, LIST } from './desk.js';
import type { KernelParts } from './parts.js';
import { outgrowsCache } from './prefetch.js';
import { whenShared } from './site-tags.js';
import { entry, firstEntry } from './table-access.js';
import { drawWord } from './variates.js';

export const DRAW_LOCALS = {
  i: 'i32',
  place: 'i32',
  leftBefore: 'i32',
  length: 'i32',
  pending: 'i64',
  unfetched: 'i64',
  probe: 'v128',
} as const;

/**
 * The loop over draws. Each is one of the frontier's first `places` entries with a direction, and `attempt` runs for
 * those whose two sites have different owners. It goes on to the `next` unless it makes a copy.
 *
 * Draws are looked up a batch at a time, with no branch, and only the promising ones are then visited. A copy can
 * make another draw promising only by changing one of its sites; then all the rest of the batch is visited.
 */
export function forEachDraw(
  parts: KernelParts,
  beforeBatch: readonly Code[],
  prefetch: readonly Code[],
  attempt: readonly Code[],
): Code {
  const {
    memory: { tissue, tables },
    frontier,
    spec,
  } = parts;
  const reach = tables.neighbourhood(parts.reach);
  const lookUpLate = when(
    op('i32.lt_s', get('source'), int(0)),
    set('place', not(get('source'))),
    when(op('i32.eqz', isFilled()), ...(spec.boundaryWalker ? [increase('left', 1)] : []), op('br', '$next')),
    ...drawWord(),
    set('source', entry(LIST.sites, get('place'))),
    set('target', neighbourOfSource(reach, drawnDirection(reach))),
  );
  // BoundaryWalker counts only the draws that fall on a true boundary site.
  const refundIfStale = when(
    i32.eq(entry(frontier.marks, get('source')), int(LISTED)),
    increase('left', 1),
    op('br', '$next'),
  );
  const beyondThis = i64.shl(long(-2n), i64.extend_i32_u(get('i')));
  const withinBatch = i64.shr_u(long(-1n), i64.extend_i32_u(i32.sub(int(BATCH), get('length'))));

  return op(
    'loop $batch',
    // A whole batch in vain means that the frontier wants pruning.
    when(op('i32.or', op('i32.eqz', get('left')), i32.eq(get('left'), get('leftBefore'))), op('return', get('left'))),
    set('leftBefore', get('left')),
    set('length', choose(i32.lt_u(get('left'), int(BATCH)), get('left'), int(BATCH))),
    set('left', i32.sub(get('left'), get('length'))),
    ...beforeBatch,
    ...drawAhead(parts),
    ...(outgrowsCache(tissue.grid) ? [prefetchPending(prefetch)] : []),
    op(
      'loop $next',
      again('batch', op('i64.eqz', get('pending'))),
      ...takeLowest('pending'),
      lookUpLate,
      ...(spec.boundaryWalker ? [refundIfStale] : []),
      set('gainer', entry(tissue.owners, get('source'))),
      set('loser', entry(tissue.owners, get('target'))),
      again('next', i32.eq(get('gainer'), get('loser'))),
      ...attempt,
      ...whenShared(get('i'), set('pending', i64.and(beyondThis, withinBatch))),
      again('next', i32.le_u(firstEntry(LIST.length), get('places'))),
      op('return', i32.add(get('left'), i32.sub(get('length'), i32.add(get('i'), int(1))))),
    ),
  );
}
