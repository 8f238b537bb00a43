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
  set,
  shuffle,
  store,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type ValueType,
} from '../../wasm/instructions.js';
import { Statements } from '../../wasm/statements.js';
import { TAIL_FLOOR } from '../kernels.js';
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

const INDEX_BYTES = 4;

function declare(type: ValueType, ...names: string[]): Record<string, ValueType> {
  return Object.fromEntries(names.map((name) => [name, type]));
}

/** Runs `body` as many times as the local `counter` says, and leaves that at 0. */
function repeat(counter: string, ...body: Code[]): Code {
  return loopWhile(get(counter), ...body, increase(counter, -1));
}

const advance = (pointer: string, by: string): Code => set(pointer, i32.add(get(pointer), get(by)));

/**
 * Returns 1 if the lines hold a value other than +0. It reads them all with no branch, which is also
 * the quickest way to get them into the cache.
 */
export function findValueFunction(): Code {
  const bits = [get('bits'), ...VECTORS.map((vector) => load(get('at'), vector))];
  return func(
    {
      name: 'findValue',
      exported: true,
      parameters: declare('i32', 'at', 'stride', 'count'),
      result: 'i32',
      locals: { bits: 'v128' },
    },
    repeat('count', set('bits', pairwise(v128.or, bits)), advance('at', 'stride')),
    op('v128.any_true', get('bits')),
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

/** Transposes between rows and a batch, two positions of two rows at a time. */
export function transposeFunction(name: 'gather' | 'scatter'): Code {
  const square = (vector: number, pair: number): Code[] => {
    const inRows = [0, 1].map((i) => i32.add(get('rows'), i32.mul(get('stride'), int(2 * pair + i))));
    const inBatch = [0, 1].map((i) => i32.add(get('batch'), int(i * BATCH_BYTES + vector)));
    const [from, to] = name === 'gather' ? [inRows, inBatch] : [inBatch, inRows];
    return [
      set('first', load(from[0])),
      set('second', load(from[1])),
      store(to[0], 0, shuffle(get('first'), get('second'), [0, 1, 4, 5])),
      store(to[1], 0, shuffle(get('first'), get('second'), [2, 3, 6, 7])),
    ];
  };
  return func(
    {
      name,
      exported: true,
      parameters: declare('i32', 'rows', 'stride', 'pairs', 'batch'),
      locals: declare('v128', 'first', 'second'),
    },
    repeat('pairs', ...VECTORS.flatMap(square), increase('rows', VECTOR_BYTES), increase('batch', 2 * BATCH_BYTES)),
  );
}

/** The vectors of a batch are independent chains, which hides the latency of each. */
export function recurrenceFunction(name: 'accumulate' | 'sweep'): Code {
  const step = (vector: number): Code[] => [
    set('value', f64x2.add(f64x2.add(load(get('at'), vector), get('floor')), get(`carry${vector}`))),
    set(`carry${vector}`, f64x2.mul(get('value'), load(get('ratio'), vector))),
    store(get('state'), vector, get('value')),
    name === 'sweep' ? store(get('at'), vector, f64x2.mul(get('value'), load(get('scale'), vector))) : '',
  ];
  return func(
    {
      name,
      exported: true,
      parameters: declare('i32', 'state', 'ratio', 'scale', 'at', 'step', 'count'),
      locals: declare('v128', 'value', 'floor', ...VECTORS.map((vector) => `carry${vector}`)),
    },
    set('floor', doubles(TAIL_FLOOR)),
    ...VECTORS.map((vector) => set(`carry${vector}`, load(get('state'), vector))),
    repeat('count', ...VECTORS.flatMap(step), advance('at', 'step')),
  );
}
