import type { PottsSpec } from '../../model/potts.js';
import {
  again,
  call,
  choose,
  f64,
  float,
  FLOAT_BYTES,
  get,
  i32,
  increase,
  int,
  loopWhile,
  op,
  set,
  store,
  VECTOR_BYTES,
  type Code,
} from '../../numerics/wasm/instructions.js';
import { BATCH } from './batch.js';
import { read } from './cell-records.js';
import type { Tables } from './tables.js';
import { drawExponentials, drawUniforms } from './variates.js';

export const ACCEPTANCE_LOCALS = {
  offerA: 'f64',
  offerB: 'f64',
  temperature: 'f64',
  variate: 'f64',
  spent: 'i32',
} as const;

const TEMPERATURE_RULES: Readonly<Record<'min' | 'max' | 'mean', (a: Code, b: Code) => Code>> = {
  min: (a, b) => choose(f64.lt(b, a), b, a),
  max: (a, b) => choose(f64.gt(b, a), b, a),
  mean: (a, b) => f64.mul(f64.add(a, b), float(0.5)),
};

/** The Metropolis rule, as code for three places in the kernel. */
export interface Acceptance {
  readonly atStart: Code;
  /** Replaces the random variates that the last batch spent, four at a time. */
  readonly beforeBatch: Code[];
  /** Goes on to the next draw unless a copy that changes the energy by `change` is accepted. */
  readonly decide: Code[];
}

export function acceptanceOf(spec: PottsSpec, tables: Tables): Acceptance {
  const { temperatureRule = 'min', offset = 0, boltzmann = 1 } = spec;
  const { byteOffset: pool, byteLength } = tables.copy(new Int32Array(BATCH));
  // An exponential variate exceeds u with probability exp(-u), and a uniform one with probability 1 - u.
  const hasFormula = spec.acceptanceFormula !== undefined;
  const [draw, median] =
    hasFormula || spec.acceptance === 'firstOrder' ? [drawUniforms, 0.5] : [drawExponentials, Math.LN2];
  const refill = loopWhile(
    get('spent'),
    increase('spent', -VECTOR_BYTES),
    ...draw(),
    store(get('spent'), pool, get('bits')),
  );

  // Medium offers no temperature, so the cell on the other side speaks for both.
  const offer = (own: string, other: string): Code => read(choose(get(own), get(own), get(other)), 'temperature');
  const [change, temperature, variate] = ['change', 'temperature', 'variate'].map(get);
  const whenWarm = f64.le(change, f64.add(float(offset), f64.mul(f64.mul(float(boltzmann), temperature), variate)));
  const whenCold = op(
    'i32.or',
    f64.lt(change, float(0)),
    i32.and(f64.eq(change, float(0)), f64.lt(variate, float(median))),
  );
  const skipUnless = (accepted: Code): Code => again('next', op('i32.eqz', accepted));
  // An infinite change forbids a copy, whatever the formula makes of it.
  const byFormula = i32.and(
    f64.le(variate, call('chance', temperature, change)),
    f64.lt(change, op('f64.const', 'inf')),
  );

  return {
    atStart: set('spent', int(byteLength)),
    beforeBatch: [set('spent', i32.and(i32.add(get('spent'), int(VECTOR_BYTES - 1)), int(-VECTOR_BYTES))), refill],
    decide: [
      set('variate', op('f64.promote_f32', op('f32.load', `offset=${pool}`, get('spent')))),
      increase('spent', FLOAT_BYTES),
      set('offerA', offer('gainer', 'loser')),
      set('offerB', offer('loser', 'gainer')),
      set('temperature', TEMPERATURE_RULES[temperatureRule](get('offerA'), get('offerB'))),
      hasFormula
        ? skipUnless(byFormula)
        : op('if', f64.gt(temperature, float(0)), op('then', skipUnless(whenWarm)), op('else', skipUnless(whenCold))),
    ],
  };
}
