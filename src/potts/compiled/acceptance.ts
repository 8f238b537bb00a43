import { again, get, int, op, type Code } from '../../numerics/wasm/instructions.js';
import { emitter, wholeCode } from '../staged/emitter.js';
import { add, and, apply, atMost, equal, less, mul, not, or, when, type Value } from '../staged/index.js';
import type { KernelParts } from './parts.js';
import { hash } from './variates.js';

const LEADING_BITS = 8;

/** For a uniform number u with some leading bits, −ln(u) lies between their entry and the next. */
export const EXPONENTIAL_BOUNDS = Float64Array.from(
  { length: 2 ** LEADING_BITS + 1 },
  (_, bits) => -Math.log(bits / 2 ** LEADING_BITS),
);

const FRACTION = get('fraction');

/** 32 bits as a number between 0 and 1. */
function uniform(bits: Code): Value {
  return mul(add(emitter().evaluate('f64', op('f64.convert_i32_u', bits)), 0.5), 2 ** -32);
}

/** A uniform number for the draw in hand, which is independent of the one that decides it. */
export function luck(): Value {
  emitter().add(...hash(FRACTION, get('source')));
  return uniform(op('i32.wrap_i64', get('word')));
}

/** Gives up the attempt. */
export function skipIf(test: Value): void {
  emitter().add(again('next', wholeCode(test)));
}

/** The Metropolis rule, for a copy that changes the energy by so much. */
export function skipUnlessAccepted(parts: KernelParts, temperature: Value, change: Value): void {
  const { spec, chance, exponentialBounds } = parts;
  const { offset = 0, boltzmann = 1 } = spec;
  // An infinite change forbids a copy, whatever the formula makes of it.
  if (chance) return skipIf(not(and(atMost(uniform(FRACTION), chance(temperature, change)), less(change, Infinity))));

  // An exponential variate exceeds u with probability exp(-u), and a uniform one with probability 1 - u.
  const fails = (variate: Value): Value => not(atMost(change, add(offset, mul(mul(boltzmann, temperature), variate))));
  const whenWarm = (): void => {
    if (spec.acceptance === 'firstOrder') return skipIf(fails(uniform(FRACTION)));
    // The bounds settle all but one case in 256.
    const leading = emitter().evaluate('i32', op('i32.shr_u', FRACTION, int(32 - LEADING_BITS)));
    skipIf(fails(exponentialBounds.at(leading)));
    when(fails(exponentialBounds.at(leading, 1)), () => skipIf(fails(mul(-1, apply('ln', uniform(FRACTION))))));
  };
  when(less(0, temperature), whenWarm, () =>
    skipIf(not(or(less(change, 0), and(equal(change, 0), less(uniform(FRACTION), 0.5))))),
  );
}
