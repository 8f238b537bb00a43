import { func, get, i32, increase, int, loopWhile, set, type Code } from '../../wasm/instructions.js';
import { Statements } from '../../wasm/statements.js';
import { BUTTERFLIES, type Butterfly, type Radix } from '../kernels.js';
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

/** The function for one kind of pass. `stride` is the span in bytes. */
export function passFunction(butterfly: Butterfly, radix: Radix): Code {
  const stages: readonly string[] = BUTTERFLIES[butterfly];
  const halves = REAL_VECTORS.map((vector) => groupStatements(butterfly, radix, vector));
  return func(
    {
      name: butterfly + radix,
      exported: true,
      parameters: { at: 'i32', end: 'i32', stride: 'i32', factors: 'i32' },
      locals: { ...halves[0].locals, blockEnd: 'i32', factor: 'i32' },
    },
    set('factor', get('factors')),
    loopWhile(
      i32.lt_u(get('at'), get('end')),
      set('blockEnd', member(1)),
      stages.includes('twiddle') ? set('factor', get('factors')) : '',
      loopWhile(
        i32.lt_u(get('at'), get('blockEnd')),
        ...halves.flatMap(({ lines }) => lines),
        increase('at', BATCH_BYTES),
        increase('factor', radix * COMPLEX_BYTES),
      ),
      set('at', member(radix - 1)),
    ),
  );
}

function member(index: number): Code {
  return i32.add(get('at'), i32.mul(get('stride'), int(index)));
}

function groupStatements(butterfly: Butterfly, radix: Radix, vector: number): Statements {
  const statements = new Statements('group');
  const keep = keeper(statements);
  const weighed = (value: Pair, i: number): Pair => keep(product(value, keep(loadFactor(get('factor'), i))));
  const stages = {
    transform: (group: Pair[]) => (radix % 2 === 0 ? evenTransform : oddTransform)(group, keep).map(keep),
    twiddle: (group: Pair[]) => group.map((value, i) => (i === 0 ? value : weighed(value, i))),
    weigh: (group: Pair[]) => group.map(weighed),
  };
  let group = Array.from({ length: radix }, (_, i) => keep(loadPair(member(i), vector)));
  for (const stage of BUTTERFLIES[butterfly]) group = stages[stage](group);
  statements.add(...group.flatMap((value, i) => storePair(member(i), vector, value)));
  return statements;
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
    const angle = (i: number): number => (2 * Math.PI * frequency * (i + 1)) / radix;
    const cosines = keep(sums.map((sum, i) => scaled(sum, Math.cos(angle(i)))).reduce(plus, first));
    const sines = keep(differences.map((difference, i) => scaled(difference, Math.sin(angle(i)))).reduce(plus));
    result[frequency] = minusITimes(cosines, sines);
    result[radix - frequency] = plusITimes(cosines, sines);
  }
  return result;
}
