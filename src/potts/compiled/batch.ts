import {
  again,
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
  type Code,
} from '../../numerics/wasm/instructions.js';
import { Emitter, local, wholeCode } from '../staged/emitter.js';
import { BATCH, DESK, LIST, note, setNote } from './desk.js';
import type { KernelParts } from './parts.js';
import { entry, firstEntry, setEntry } from './table-access.js';
import { drawWord, loadGenerator, storeGenerator, uniformBelow, VARIATE_LOCALS } from './variates.js';

/** `draw` makes a batch of draws at a desk, and returns a bit for each whose two sites have different owners. One that
 * falls beyond the list's end gets the ghost before the first site, which is never listed. */
export function drawFunction({ memory: { tissue }, reachSteps: steps }: KernelParts): Code {
  const writer = new Emitter();
  const { sources, targets, fractions, lastDraws } = DESK;
  const [i, vacant] = [get('i'), note('vacant')];

  const findSource = [
    ...drawWord(),
    setEntry(fractions, i, op('i32.wrap_i64', get('word'))),
    set('place', uniformBelow(get('places'), i64.shr_u(get('word'), long(32n)))),
    op(
      'if',
      i32.lt_u(get('place'), get('listed')),
      op('then', setEntry(sources, i, entry(LIST.sites, get('place')))),
      op(
        'else',
        setEntry(sources, i, int(tissue.grid.origin - 1)),
        setNote('vacant', choose(i32.lt_u(get('place'), vacant), get('place'), vacant)),
        set('sourceless', i64.or(get('sourceless'), i64.shl(long(1n), i64.extend_i32_u(i)))),
      ),
    ),
  ];

  const direction = uniformBelow(int(steps.size), i64.extend_i32_u(entry(fractions, i)));
  // Beyond a wall the step is 0, so the source finds its own owner.
  const stepOn = writer.write(() => {
    const step = steps.at(steps.kindOf(local('source')), writer.evaluate('i32', direction));
    writer.add(set('target', i32.add(get('source'), wholeCode(step))));
  });
  const differ = i32.ne(entry(tissue.owners, get('source')), entry(tissue.owners, get('target')));
  const findTarget = [
    set('source', entry(sources, i)),
    ...stepOn,
    setEntry(targets, i, get('target')),
    ...['source', 'target'].map((site) => setEntry(lastDraws, bucketOf(get(site)), i)),
    set('promising', op('i64.rotr', i64.or(get('promising'), i64.extend_i32_u(differ)), long(1n))),
  ];

  return func(
    {
      name: 'draw',
      parameters: { places: 'i32', list: 'i32', desk: 'i32' },
      result: 'i64',
      locals: { ...VARIATE_LOCALS, ...LOCALS, ...writer.locals },
    },
    set('listed', firstEntry(LIST.length)),
    setNote('vacant', get('places')),
    ...loadGenerator(),
    // Each look-up waits for the one before. In two short loops, the processor can work on many draws at once.
    ...forEachInBatch(findSource),
    ...storeGenerator(),
    ...forEachInBatch(findTarget),
    i64.and(get('promising'), i64.xor(get('sourceless'), long(-1n))),
  );
}

const LOCALS = {
  i: 'i32',
  listed: 'i32',
  place: 'i32',
  source: 'i32',
  target: 'i32',
  sourceless: 'i64',
  promising: 'i64',
} as const;

/** Clears the lowest bit of a local, and sets `i`, `source` and `target` to that bit's draw. */
export function takeLowest(bits: string): Code[] {
  return [
    set('i', op('i32.wrap_i64', op('i64.ctz', get(bits)))),
    set(bits, i64.and(get(bits), i64.add(get(bits), long(-1n)))),
    set('source', entry(DESK.sources, get('i'))),
    set('target', entry(DESK.targets, get('i'))),
  ];
}

/** Where `lastDraws` keeps a site. */
export function bucketOf(site: Code): Code {
  return i32.and(site, int(DESK.lastDraws.length - 1));
}

function forEachInBatch(body: Code[]): Code[] {
  return [
    set('i', int(0)),
    op('loop $ahead', ...body, increase('i', 1), again('ahead', i32.lt_u(get('i'), int(BATCH)))),
  ];
}
