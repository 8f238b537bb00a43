import { get, i32, int, op, set, type Code } from '../../numerics/wasm/instructions.js';
import { f64, float, i64, long } from './instructions.js';

// The kernel draws from SplitMix64, which needs one register. Each call seeds it from the simulation's generator.

export const VARIATE_LOCALS = { state: 'i64', word: 'i64', bits: 'i64', ratio: 'f64', variate: 'f64' } as const;

export function seed(high: Code, low: Code): Code {
  return set('state', i64.or(i64.shl(i64.extend_i32_u(high), long(32n)), i64.extend_i32_u(low)));
}

/** Draws the `word` of 64 bits that the functions below read. */
export function drawWord(): Code[] {
  const folded = (value: Code, shift: bigint): Code => i64.xor(value, i64.shr_u(value, long(shift)));
  return [
    set('state', i64.add(get('state'), long(0x9e3779b97f4a7c15n))),
    set('word', i64.mul(folded(get('state'), 30n), long(0xbf58476d1ce4e5b9n))),
    set('word', i64.mul(folded(get('word'), 27n), long(0x94d049bb133111ebn))),
    set('word', folded(get('word'), 31n)),
  ];
}

const lowBits = op('i32.wrap_i64', get('word'));
const HALVES = { high: i64.shr_u(get('word'), long(32n)), low: i64.extend_i32_u(lowBits) };

/** Uniform on the whole numbers from 0 to `count` - 1. The two halves of a word are independent. */
export function below(count: Code, half: keyof typeof HALVES): Code {
  return op('i32.wrap_i64', i64.shr_u(i64.mul(HALVES[half], i64.extend_i32_u(count)), long(32n)));
}

/** 1 or 0, with even odds. */
export const coin = i32.and(lowBits, int(1));

/** An odd number below 2^53. */
const mantissa = op('f64.convert_i64_s', i64.or(i64.shr_u(get('word'), long(11n)), long(1n)));

/** Sets `variate`, uniform on (0, 1). */
export function uniformVariate(): Code[] {
  return [set('variate', f64.mul(mantissa, float(2 ** -53)))];
}

const ONE_BITS = 0x3ff0000000000000n;
const ROOT_HALF_BITS = 0x3fe6a09e667f3bcdn;

/**
 * Sets `variate`, exponential with mean 1, as -ln(u). WebAssembly has no logarithm, so u is split into 2^e m with m
 * near 1, and ln(m) = 2 atanh((m - 1) / (m + 1)) is summed as a series, to within 1e-9.
 */
export function exponentialVariate(): Code[] {
  const exponent = op('i32.wrap_i64', i64.shr_u(get('bits'), long(52n)));
  const m = op('f64.reinterpret_i64', i64.add(i64.and(get('bits'), long(2n ** 52n - 1n)), long(ROOT_HALF_BITS)));
  const square = f64.mul(get('ratio'), get('ratio'));
  const series = [7, 5, 3, 1].reduce((sum, odd) => f64.add(f64.mul(sum, square), float(2 / odd)), float(2 / 9));
  const halvings = op('f64.convert_i32_s', i32.sub(int(1023 + 53), exponent));
  return [
    set('bits', i64.add(op('i64.reinterpret_f64', mantissa), long(ONE_BITS - ROOT_HALF_BITS))),
    set('ratio', op('f64.div', f64.sub(m, float(1)), f64.add(m, float(1)))),
    set('variate', f64.sub(f64.mul(halvings, float(Math.LN2)), f64.mul(series, get('ratio')))),
  ];
}
