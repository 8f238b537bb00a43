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

/**
 * `draw` makes a batch of draws at a desk, and returns a bit for each whose two sites have different owners. One that falls
 * beyond the list's end gets the ghost before the first site, which is never listed.
 */
export function drawFunction({ memory: { tissue }, frontier, reachSteps: steps }: KernelParts): Code {
  const writer = new Emitter();
  const { firsts, seconds, fractions, lastDraws } = DESK;
  const [i, vacant] = [get('i'), note('vacant')];

  const findFirst = [
    ...drawWord(),
    setEntry(fractions, i, op('i32.wrap_i64', get('word'))),
    set('place', uniformBelow(get('places'), i64.shr_u(get('word'), long(32n)))),
    op(
      'if',
      i32.lt_u(get('place'), get('listed')),
      op('then', setEntry(firsts, i, entry(LIST.sites, get('place')))),
      op(
        'else',
        setEntry(firsts, i, int(tissue.grid.origin - 1)),
        setNote('vacant', choose(i32.lt_u(get('place'), vacant), get('place'), vacant)),
        set('beyond', i64.or(get('beyond'), i64.shl(long(1n), i64.extend_i32_u(i)))),
      ),
    ),
  ];

  // Where the list has only the first site of each pair, the top bit is kept to say which way the copy goes.
  const ways = frontier.isWhole ? 1 : 2;
  const direction = uniformBelow(int(steps.size / ways), i64.extend_i32_u(i32.mul(entry(fractions, i), int(ways))));
  // Beyond a wall the step is 0, so the site finds its own owner.
  const stepOn = writer.write(() => {
    const step = steps.at(steps.kindOf(local('first')), writer.evaluate('i32', direction));
    writer.add(set('second', i32.add(get('first'), wholeCode(step))));
  });
  const differ = i32.ne(entry(tissue.owners, get('first')), entry(tissue.owners, get('second')));
  const findSecond = [
    set('first', entry(firsts, i)),
    ...stepOn,
    setEntry(seconds, i, get('second')),
    ...['first', 'second'].map((site) => setEntry(lastDraws, bucketOf(get(site)), i)),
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
    ...forEachInBatch(findFirst),
    ...storeGenerator(),
    ...forEachInBatch(findSecond),
    i64.and(get('promising'), i64.xor(get('beyond'), long(-1n))),
  );
}

const LOCALS = {
  i: 'i32',
  listed: 'i32',
  place: 'i32',
  first: 'i32',
  second: 'i32',
  beyond: 'i64',
  promising: 'i64',
} as const;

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
