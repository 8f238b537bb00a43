import {
  doubles,
  f64x2,
  func,
  get,
  i32,
  increase,
  int,
  load,
  op,
  repeat,
  set,
  store,
  type Code,
} from '../../wasm/instructions.js';
import { Statements } from '../../wasm/statements.js';
import { forEachGroup, PASS, PASS_LOCALS } from './butterflies.js';
import {
  BATCH_BYTES,
  COMPLEX_BYTES,
  eachVector,
  keeper,
  loadFactor,
  loadPair,
  minusITimes,
  plusITimes,
  product,
  REAL_VECTORS,
  storePair,
  type Pair,
} from './complex.js';
import { advance, declare, retreat } from './loops.js';

/**
 * A plain pass of any odd radix, whose `factors` are its roots. It folds a group into sums and differences of opposite
 * points, in `room`.
 */
export function oddPassFunction(): Code {
  const [cosines, sines] = ['cosines', 'sines'].map((name) => (vector: number): Pair => ({
    re: get(name + vector),
    im: get(name + (vector + BATCH_BYTES / 2)),
  }));
  const addTerm = (sum: string, offset: number, weight: string): Code =>
    set(sum, f64x2.add(get(sum), f64x2.mul(load(get('pair'), offset), get(weight))));
  const fromOutside = (...body: Code[]): Code[] => [
    set('front', get('at')),
    set('back', i32.add(get('at'), i32.mul(get('stride'), get('radix')))),
    set('left', op('i32.shr_u', get('radix'), int(1))),
    repeat('left', advance('front', 'stride'), retreat('back', 'stride'), ...body),
  ];
  const root = loadFactor(get('factor'));
  const takePair = [
    set('a', root.re),
    set('b', root.im),
    ...eachVector((vector) => [
      addTerm(`cosines${vector}`, vector, 'a'),
      addTerm(`sines${vector}`, BATCH_BYTES + vector, 'b'),
    ]),
    increase('factor', COMPLEX_BYTES),
    increase('pair', 2 * BATCH_BYTES),
  ];
  return func(
    {
      name: 'oddPass',
      exported: true,
      parameters: { ...PASS, ...declare('i32', 'radix', 'room') },
      locals: {
        ...PASS_LOCALS,
        ...declare('i32', 'front', 'back', 'left', 'pair', 'end'),
        ...declare(
          'v128',
          'a',
          'b',
          ...eachVector((vector) => [`cosines${vector}`, `sines${vector}`, `total${vector}`]),
        ),
      },
    },
    ...forEachGroup(
      false,
      set('factor', get('factors')),
      set('end', get('room')),
      ...eachVector((vector) => set(`total${vector}`, load(get('at'), vector))),
      ...fromOutside(
        ...eachVector((vector) => [
          set('a', load(get('front'), vector)),
          set('b', load(get('back'), vector)),
          store(get('end'), BATCH_BYTES + vector, f64x2.sub(get('a'), get('b'))),
          set('a', f64x2.add(get('a'), get('b'))),
          store(get('end'), vector, get('a')),
          set(`total${vector}`, f64x2.add(get(`total${vector}`), get('a'))),
        ]),
        increase('end', 2 * BATCH_BYTES),
      ),
      ...eachVector((vector) => store(get('end'), vector, get(`total${vector}`))),
      ...fromOutside(
        set('pair', get('room')),
        ...eachVector((vector) => [
          set(`cosines${vector}`, load(get('at'), vector)),
          set(`sines${vector}`, doubles(0)),
        ]),
        op('loop', ...takePair, op('br_if', 0, i32.lt_u(get('pair'), get('end')))),
        ...REAL_VECTORS.flatMap((vector) => [
          ...storePair(get('front'), vector, minusITimes(cosines(vector), sines(vector))),
          ...storePair(get('back'), vector, plusITimes(cosines(vector), sines(vector))),
        ]),
      ),
      ...eachVector((vector) => store(get('at'), vector, load(get('end'), vector))),
    ),
  );
}

/** The twiddle factors of a pass of any radix. */
export function twiddleFunction(): Code {
  const statements = new Statements('point');
  const keep = keeper(statements);
  const factor = keep(loadFactor(get('factor')));
  const turned = REAL_VECTORS.map((vector) => keep(product(keep(loadPair(get('point'), vector)), factor)));
  return func(
    {
      name: 'twiddle',
      exported: true,
      parameters: { ...PASS, radix: 'i32' },
      locals: { ...PASS_LOCALS, ...statements.locals, ...declare('i32', 'point', 'left') },
    },
    ...forEachGroup(
      true,
      set('point', get('at')),
      set('left', get('radix')),
      repeat(
        'left',
        ...statements.lines,
        ...REAL_VECTORS.flatMap((vector, i) => storePair(get('point'), vector, turned[i])),
        advance('point', 'stride'),
        increase('factor', COMPLEX_BYTES),
      ),
    ),
  );
}
