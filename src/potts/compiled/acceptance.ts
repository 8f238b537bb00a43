import {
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
import type { Move, Owner } from '../move.js';
import { emitter } from '../staged/emitter.js';
import { add, and, atMost, branch, choose, equal, less, max, min, mul, or, type Value } from '../staged/index.js';
import { BATCH, DESK } from './desk.js';
import type { KernelParts } from './parts.js';
import { drawExponentials, drawUniforms } from './variates.js';

export const ACCEPTANCE_LOCALS = { spent: 'i32' } as const;

const TEMPERATURE_RULES = { min, max, mean: (a: Value, b: Value): Value => mul(add(a, b), 0.5) };

/** The Metropolis rule, as code for three places in the kernel. */
export interface Acceptance {
  readonly atStart: Code;
  /** Replaces the random variates that the last batch spent, four at a time. */
  readonly beforeBatch: Code[];
  /** Whether a copy that changes the energy by so much is accepted. It spends one variate. */
  readonly accepts: (move: Move, change: Value) => Value;
}

export function acceptanceOf({ spec, temperatures, chance }: KernelParts): Acceptance {
  const { temperatureRule = 'min', offset = 0, boltzmann = 1 } = spec;
  const [pool, next] = [DESK.variates.byteOffset, i32.add(get('desk'), get('spent'))];
  // An exponential variate exceeds u with probability exp(-u), and a uniform one with probability 1 - u.
  const [draw, median] =
    chance || spec.acceptance === 'firstOrder' ? [drawUniforms, 0.5] : [drawExponentials, Math.LN2];
  const refill = loopWhile(get('spent'), increase('spent', -VECTOR_BYTES), ...draw(), store(next, pool, get('bits')));

  // Medium offers no temperature, so the cell on the other side speaks for both.
  const offer = (own: Owner, other: Owner): Value => temperatures.at(choose(own.slot, own.slot, other.slot));
  const accepts = ({ gainer, loser }: Move, change: Value): Value => {
    const variate = emitter().evaluate('f64', op('f64.promote_f32', op('f32.load', `offset=${pool}`, next)));
    emitter().add(increase('spent', FLOAT_BYTES));
    const temperature = TEMPERATURE_RULES[temperatureRule](offer(gainer, loser), offer(loser, gainer));
    // An infinite change forbids a copy, whatever the formula makes of it.
    if (chance) return and(atMost(variate, chance(temperature, change)), less(change, Infinity));
    return branch(
      less(0, temperature),
      () => atMost(change, add(offset, mul(mul(boltzmann, temperature), variate))),
      () => or(less(change, 0), and(equal(change, 0), less(variate, median))),
    );
  };

  return {
    atStart: set('spent', int(BATCH * FLOAT_BYTES)),
    beforeBatch: [set('spent', i32.and(i32.add(get('spent'), int(VECTOR_BYTES - 1)), int(-VECTOR_BYTES))), refill],
    accepts,
  };
}
