import {
  again,
  call,
  choose,
  func,
  get,
  i32,
  i64,
  int,
  long,
  op,
  set,
  when,
  type Code,
} from '../../numerics/wasm/instructions.js';
import { Emitter, wholeCode, type Assumption } from '../staged/emitter.js';
import { LISTED } from '../sweep/frontier.js';
import { ATTEMPT_INPUTS, attemptCopy, TARGET } from './attempt.js';
import { bucketOf } from './batch.js';
import { BATCH, DESK, LIST, note, setNote } from './desk.js';
import type { KernelParts } from './parts.js';
import { entry, firstEntry } from './table-access.js';

/**
 * `visit` makes the attempts of a batch whose bits are `pending`. A copy can change a later draw only by taking one of its
 * sites or by filling its place. It then stops, and returns the number of that copy's draw, and otherwise `BATCH`.
 */
export function visitFunctions(parts: KernelParts, assumptions: Assumption[]): Code[] {
  const { memory, frontier, spec, reach } = parts;
  const { neighbours, tissue } = memory;
  // This comes first, since an energy may widen the neighbourhood as it is written.
  const writer = new Emitter(assumptions);
  const anywhere = writer.write(() => attemptCopy(parts));
  const atEdge = func(
    { name: 'atEdge', parameters: ATTEMPT_INPUTS, result: 'i32', locals: { word: 'i64', ...writer.locals } },
    op('block $next', ...anywhere, op('return', int(1))),
    int(0),
  );
  neighbours.within({ depth: frontier.neighbourhood.distances.at(-1) ?? 0 });
  const interior = neighbours.interiorAround(TARGET);
  const attempt = !interior
    ? anywhere
    : writer.write(() => {
        const inside = writer.block(() => neighbours.inside(interior, () => attemptCopy(parts, interior)));
        const outside = again('next', op('i32.eqz', call('atEdge', ...Object.keys(ATTEMPT_INPUTS).map(get))));
        writer.add(op('if', wholeCode(neighbours.isInside(interior)), op('then', ...inside), op('else', outside)));
      });

  const [listed, other] = [DESK.firsts, DESK.seconds].map((sites) => entry(sites, get('i')));
  const isReversed = frontier.isWhole ? int(0) : op('i32.lt_s', entry(DESK.fractions, get('i')), int(0));
  const takeLowest = [
    set('i', op('i32.wrap_i64', op('i64.ctz', get('pending')))),
    set('pending', i64.and(get('pending'), i64.add(get('pending'), long(-1n)))),
    set('source', listed),
    set('target', other),
    set('both', op('i32.xor', get('source'), get('target'))),
    set('target', choose(isReversed, get('source'), get('target'))),
    set('source', op('i32.xor', get('both'), get('target'))),
  ];
  // BoundaryWalker visits every draw, and counts only those that fall on a true boundary site.
  const walk = [
    when(
      i32.le_u(entry(frontier.marks, get('source')), int(LISTED)),
      setNote('missed', i32.add(note('missed'), int(1))),
      op('br', '$next'),
    ),
    again('next', i32.eq(entry(tissue.owners, get('source')), entry(tissue.owners, get('target')))),
  ];
  const visit = func(
    {
      name: 'visit',
      parameters: { pending: 'i64', list: 'i32', desk: 'i32' },
      result: 'i32',
      locals: { i: 'i32', source: 'i32', target: 'i32', both: 'i32', fraction: 'i32', word: 'i64', ...writer.locals },
    },
    op(
      'loop $next',
      when(op('i64.eqz', get('pending')), op('return', int(BATCH))),
      ...takeLowest,
      ...(spec.boundaryWalker ? walk : []),
      set('fraction', i32.mul(entry(DESK.fractions, get('i')), int(reach.size))),
      ...attempt,
      when(i32.lt_u(note('vacant'), firstEntry(LIST.length)), op('return', get('i'))),
      again('next', i32.eq(entry(DESK.lastDraws, bucketOf(get('target'))), get('i'))),
    ),
    get('i'),
  );
  return interior ? [visit, atEdge] : [visit];
}
