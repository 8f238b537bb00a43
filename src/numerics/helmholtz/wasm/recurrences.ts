import {
  doubles,
  f64x2,
  func,
  get,
  i32,
  increase,
  int,
  load,
  repeat,
  set,
  shuffle,
  store,
  VECTOR_BYTES,
  type Code,
} from '../../wasm/instructions.js';
import { ROW_TERMS, TAIL_FLOOR, type RowTerm } from '../kernels.js';
import { BATCH_BYTES, eachVector, VECTORS } from './complex.js';
import { declare } from './loops.js';

/** Solves rows side by side in a batch. Its vectors are independent chains, which hides the latency of each. */
export function solveRowsFunction(): Code {
  const term = (name: RowTerm, vector: number): Code =>
    load(get('terms'), ROW_TERMS.indexOf(name) * BATCH_BYTES + vector);
  const position = (index: Code): Code => i32.add(get('batch'), i32.mul(index, int(BATCH_BYTES)));
  const input = (pointer: string, vector: number): Code => f64x2.add(load(get(pointer), vector), get('floor'));
  const decayed = (value: Code, vector: number): Code => f64x2.mul(value, get(`ratio${vector}`));
  const images = (direction: 'forward' | 'backward', vector: number): Code =>
    f64x2.add(
      f64x2.mul(term(`${direction}ByMin`, vector), get(`min${vector}`)),
      f64x2.mul(term(`${direction}ByMax`, vector), get(`max${vector}`)),
    );
  const see = (end: string, pointer: string): Code[] =>
    eachVector((vector) => set(end + vector, f64x2.add(input(pointer, vector), decayed(get(end + vector), vector))));
  const step = (vector: number, value: Code, result: Code): Code[] => [
    set('state', f64x2.add(value, get(`carry${vector}`))),
    set(`carry${vector}`, decayed(get('state'), vector)),
    store(get('at'), vector, result),
  ];
  const perVector = eachVector((vector) => ['ratio', 'scale', 'carry', 'min', 'max'].map((name) => name + vector));
  return func(
    {
      name: 'solveRows',
      exported: true,
      parameters: declare('i32', 'batch', 'count', 'terms', 'reach'),
      locals: { ...declare('i32', 'at', 'mirror', 'left'), ...declare('v128', 'state', 'floor', ...perVector) },
    },
    set('floor', doubles(TAIL_FLOOR)),
    ...eachVector((vector) => set(`ratio${vector}`, term('ratio', vector))),
    set('at', position(get('reach'))),
    set('mirror', position(i32.sub(get('count'), get('reach')))),
    repeat(
      'reach',
      increase('at', -BATCH_BYTES),
      ...see('min', 'at'),
      ...see('max', 'mirror'),
      increase('mirror', BATCH_BYTES),
    ),
    ...eachVector((vector) => set(`carry${vector}`, images('forward', vector))),
    set('left', get('count')),
    repeat(
      'left',
      ...eachVector((vector) => step(vector, input('at', vector), get('state'))),
      increase('at', BATCH_BYTES),
    ),
    ...eachVector((vector) => [
      set(
        `carry${vector}`,
        f64x2.add(images('backward', vector), f64x2.mul(term('backwardByCarry', vector), get(`carry${vector}`))),
      ),
      set(`scale${vector}`, term('scale', vector)),
    ]),
    repeat(
      'count',
      increase('at', -BATCH_BYTES),
      ...eachVector((vector) => step(vector, load(get('at'), vector), f64x2.mul(get('state'), get(`scale${vector}`)))),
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
