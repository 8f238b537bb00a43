import {
  doubles,
  f64x2,
  func,
  get,
  i32,
  increase,
  int,
  load,
  loopWhile,
  op,
  pairwise,
  repeat,
  set,
  store,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
} from '../../wasm/instructions.js';
import { Statements } from '../../wasm/statements.js';
import {
  BATCH_BYTES,
  COMPLEX_BYTES,
  keeper,
  loadFactor,
  loadPair,
  plus,
  product,
  REAL_VECTORS,
  storePair,
  VECTORS,
  type Pair,
} from './complex.js';
import { advance, declare, INDEX_BYTES } from './loops.js';

/**
 * It reads along the rows with no branch, which is also the quickest way to get them into the cache. `seen` is room for
 * a vector for each batch.
 */
export function occupiedFunction(): Code {
  const bits = [load(get('slot')), ...VECTORS.map((vector) => load(get('at'), vector))];
  const isSet = op('v128.any_true', load(get('end')));
  return func(
    {
      name: 'occupied',
      exported: true,
      parameters: declare('i32', 'row', 'stride', 'count', 'batches', 'seen'),
      result: 'i32',
      locals: declare('i32', 'at', 'slot', 'end', 'bits'),
    },
    set('end', get('seen')),
    set('at', get('batches')),
    repeat('at', store(get('end'), 0, doubles(0)), increase('end', VECTOR_BYTES)),
    repeat(
      'count',
      set('at', get('row')),
      set('slot', get('seen')),
      loopWhile(
        i32.lt_u(get('slot'), get('end')),
        store(get('slot'), 0, pairwise(v128.or, bits)),
        increase('at', BATCH_BYTES),
        increase('slot', VECTOR_BYTES),
      ),
      advance('row', 'stride'),
    ),
    repeat('batches', increase('end', -VECTOR_BYTES), set('bits', i32.add(i32.mul(get('bits'), int(2)), isSet))),
    get('bits'),
  );
}

export function addFunction(): Code {
  const sum = (vector: number): Code => f64x2.add(load(get('to'), vector), load(get('from'), vector));
  return func(
    { name: 'add', exported: true, parameters: declare('i32', 'from', 'to', 'count') },
    repeat(
      'count',
      ...VECTORS.map((vector) => store(get('to'), vector, sum(vector))),
      increase('from', BATCH_BYTES),
      increase('to', BATCH_BYTES),
    ),
  );
}

export function multiplyFunction(): Code {
  const sum = (vector: number): Pair => ({ re: get(`re${vector}`), im: get(`im${vector}`) });
  const setSum = (vector: number, { re, im }: Pair): Code[] => [set(`re${vector}`, re), set(`im${vector}`, im)];
  const entry = new Statements('entry');
  const keep = keeper(entry);
  const weight = keep(loadFactor(get('weights')));
  const terms = REAL_VECTORS.map((vector) => keep(product(keep(loadPair(get('at'), vector)), weight)));
  const takeEntry = (combine: (sum: Pair, term: Pair) => Pair): Code[] => [
    set('at', i32.add(get('from'), i32.mul(op('i32.load', get('columns')), get('fromStride')))),
    ...entry.lines,
    ...REAL_VECTORS.flatMap((vector, i) => setSum(vector, combine(sum(vector), terms[i]))),
    increase('columns', INDEX_BYTES),
    increase('weights', COMPLEX_BYTES),
    increase('size', -1),
  ];
  const sums = declare('v128', ...REAL_VECTORS.flatMap((vector) => [`re${vector}`, `im${vector}`]));
  return func(
    {
      name: 'multiply',
      exported: true,
      parameters: declare('i32', 'rows', 'sizes', 'columns', 'weights', 'from', 'fromStride', 'to', 'toStride'),
      locals: { ...entry.locals, ...sums, size: 'i32', at: 'i32' },
    },
    repeat(
      'rows',
      ...Object.keys(sums).map((name) => set(name, doubles(0))),
      set('size', op('i32.load', get('sizes'))),
      // Most rows have at most two entries, and so never pay for a loop.
      when(
        get('size'),
        ...takeEntry((_, term) => term),
        when(get('size'), ...takeEntry(plus), loopWhile(get('size'), ...takeEntry(plus))),
      ),
      ...REAL_VECTORS.flatMap((vector) => storePair(get('to'), vector, sum(vector))),
      increase('sizes', INDEX_BYTES),
      advance('to', 'toStride'),
    ),
  );
}
