import {
  again,
  call,
  choose,
  func,
  get,
  i32,
  i64,
  increase,
  int,
  long,
  op,
  set,
  when,
  type Code,
} from '../../numerics/wasm/instructions.js';
import { BATCH, LIST, note, setNote } from './desk.js';
import type { KernelParts } from './parts.js';
import { firstEntry } from './table-access.js';
import { drawWord, loadGenerator, seed, storeGenerator, VARIATE_LOCALS } from './variates.js';

const PARAMETERS = { left: 'i32', places: 'i32', list: 'i32', desk: 'i32', seedA: 'i32', seedB: 'i32' } as const;
const LOCALS = { ...VARIATE_LOCALS, i: 'i32', leftBefore: 'i32', length: 'i32', pending: 'i64' } as const;

/**
 * The kernel's `run`. Each draw is one of the frontier's first `places` entries with a direction. Draws are looked up a batch
 * at a time, and only those whose two sites have different owners are then visited. Where a copy may have changed a later
 * draw, the generator is wound back to it, so the result is that of making them one by one.
 */
export function runFunction({ spec: { boundaryWalker } }: KernelParts): Code {
  const withinBatch = i64.shr_u(long(-1n), i64.extend_i32_u(i32.sub(int(BATCH), get('length'))));
  const batches = op(
    'loop $batch',
    // A whole batch in vain means that the frontier wants pruning.
    when(op('i32.or', op('i32.eqz', get('left')), i32.eq(get('left'), get('leftBefore'))), op('return', get('left'))),
    set('leftBefore', get('left')),
    set('length', choose(i32.lt_u(get('left'), int(BATCH)), get('left'), int(BATCH))),
    ...loadGenerator(),
    setNote('missed', int(0)),
    set('pending', call('draw', get('places'), get('list'), get('desk'))),
    set('pending', boundaryWalker ? withinBatch : i64.and(get('pending'), withinBatch)),
    set('i', call('visit', get('pending'), get('list'), get('desk'))),
    set('left', i32.sub(i32.add(get('left'), note('missed')), get('length'))),
    again('batch', i32.eq(get('i'), int(BATCH))),

    set('left', i32.add(get('left'), i32.sub(get('length'), i32.add(get('i'), int(1))))),
    when(i32.lt_u(get('places'), firstEntry(LIST.length)), op('return', get('left'))),
    op('loop $wind', ...drawWord(), increase('i', -1), again('wind', op('i32.ge_s', get('i'), int(0)))),
    ...storeGenerator(),
    op('br', '$batch'),
  );
  return func(
    { name: 'run', exported: true, parameters: PARAMETERS, result: 'i32', locals: LOCALS },
    ...seed(get('seedA'), get('seedB')),
    ...storeGenerator(),
    batches,
    get('left'),
  );
}
