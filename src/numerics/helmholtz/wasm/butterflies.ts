import { func, get, i32, increase, int, op, repeat, set, type Code } from '../../wasm/instructions.js';
import { Statements } from '../../wasm/statements.js';
import { BUTTERFLIES, type Butterfly, type UnrolledRadix } from '../kernels.js';
import { declare, INDEX_BYTES } from './loops.js';
import {
  BATCH_BYTES,
  COMPLEX_BYTES,
  keeper,
  loadFactor,
  loadPair,
  minus,
  minusITimes,
  plus,
  plusITimes,
  product,
  REAL_VECTORS,
  scaled,
  storePair,
  type Keep,
  type Pair,
} from './complex.js';

/** What every pass is given. `stride` is the span in bytes. */
export const PASS = declare('i32', 'batch', 'blocks', 'count', 'stride', 'factors');
export const PASS_LOCALS = declare('i32', 'at', 'blockEnd', 'factor');

/** Runs `body` with `at` on the first position of each group, and `factor` on its factors, if they are `restarted` or not. */
export function forEachGroup(restarted: boolean, ...body: Code[]): Code[] {
  return [
    set('factor', get('factors')),
    repeat(
      'count',
      set('at', i32.add(get('batch'), i32.mul(op('i32.load', get('blocks')), int(BATCH_BYTES)))),
      set('blockEnd', member(1)),
      restarted ? set('factor', get('factors')) : '',
      op('loop', ...body, increase('at', BATCH_BYTES), op('br_if', 0, i32.lt_u(get('at'), get('blockEnd')))),
      increase('blocks', INDEX_BYTES),
    ),
  ];
}

/** The function for one kind of pass. */
export function passFunction(butterfly: Butterfly, radix: UnrolledRadix): Code {
  const halves = REAL_VECTORS.map((vector) => groupStatements(butterfly, radix, vector));
  return func(
    { name: butterfly + radix, exported: true, parameters: PASS, locals: { ...halves[0].locals, ...PASS_LOCALS } },
    ...forEachGroup(
      butterfly !== 'filter',
      ...halves.flatMap(({ lines }) => lines),
      increase('factor', radix * COMPLEX_BYTES),
    ),
  );
}

function member(index: number): Code {
  return i32.add(get('at'), i32.mul(get('stride'), int(index)));
}

function groupStatements(butterfly: Butterfly, radix: UnrolledRadix, vector: number): Statements {
  const statements = new Statements('group');
  const keep = keeper(statements);
  const weighed = (value: Pair, i: number): Pair => keep(product(value, keep(loadFactor(get('factor'), i))));
  const stages = {
    transform: (group: Pair[]) => transform(group, keep),
    twiddle: (group: Pair[]) => group.map((value, i) => (i === 0 ? value : weighed(value, i))),
    weigh: (group: Pair[]) => group.map(weighed),
  };
  let group = Array.from({ length: radix }, (_, i) => keep(loadPair(member(i), vector)));
  for (const stage of BUTTERFLIES[butterfly]) group = stages[stage](group);
  statements.add(...group.flatMap((value, i) => storePair(member(i), vector, value)));
  return statements;
}

function transform(group: Pair[], keep: Keep): Pair[] {
  if (group.length === 8) return eightPointTransform(group, keep).map(keep);
  return (group.length % 2 === 0 ? evenTransform : oddTransform)(group, keep).map(keep);
}

function eightPointTransform(group: Pair[], keep: Keep): Pair[] {
  const [even, odd] = [0, 1].map((parity) =>
    transform(
      group.filter((_, i) => i % 2 === parity),
      keep,
    ),
  );
  const [first, third] = [odd[1], odd[3]].map((value) => keep(scaled(minusITimes(value, value), Math.SQRT1_2)));
  return [
    plus(even[0], odd[0]),
    plus(even[1], first),
    minusITimes(even[2], odd[2]),
    minusITimes(even[3], third),
    minus(even[0], odd[0]),
    minus(even[1], first),
    plusITimes(even[2], odd[2]),
    plusITimes(even[3], third),
  ];
}

/** Of two points or four, which needs no multiplication. */
function evenTransform(group: Pair[], keep: Keep): Pair[] {
  const [a, b, c, d] = group;
  if (group.length === 2) return [plus(a, b), minus(a, b)];
  const [evenSum, evenDifference, oddSum, oddDifference] = [plus(a, c), minus(a, c), plus(b, d), minus(b, d)].map(keep);
  return [
    plus(evenSum, oddSum),
    minusITimes(evenDifference, oddDifference),
    minus(evenSum, oddSum),
    plusITimes(evenDifference, oddDifference),
  ];
}

/** Opposite points share their cosines and, but for the sign, their sines. So do opposite frequencies. */
function oddTransform([first, ...rest]: Pair[], keep: Keep): Pair[] {
  const radix = rest.length + 1;
  const front = rest.slice(0, rest.length / 2);
  const sums = front.map((value, i) => keep(plus(value, rest[rest.length - 1 - i])));
  const differences = front.map((value, i) => keep(minus(value, rest[rest.length - 1 - i])));
  const result = [sums.reduce(plus, first)];
  for (let frequency = 1; frequency <= front.length; frequency++) {
    const turns = front.map((_, i) => (frequency * (i + 1)) % radix);
    // Each constant takes a register, so equal ones must be equal to the bit, and a sign goes into the sum.
    const angle = (i: number): number => (2 * Math.PI * Math.min(turns[i], radix - turns[i])) / radix;
    const cosines = keep(sums.map((sum, i) => scaled(sum, Math.cos(angle(i)))).reduce(plus, first));
    const sines = keep(
      differences
        .map((difference, i) => scaled(difference, Math.sin(angle(i))))
        .reduce((sum, term, i) => (2 * turns[i] < radix ? plus : minus)(sum, term)),
    );
    result[frequency] = minusITimes(cosines, sines);
    result[radix - frequency] = plusITimes(cosines, sines);
  }
  return result;
}
