import {
  f32x4,
  f64,
  float,
  floats,
  func,
  get,
  i64,
  int,
  ints,
  long,
  op,
  set,
  v128,
  type Code,
} from '../../numerics/wasm/instructions.js';

// The kernel draws from SplitMix64, which needs one register. Each call seeds it from the simulation's generator.

export const VARIATE_LOCALS = { state: 'i64', word: 'i64', bits: 'v128', ratio: 'v128' } as const;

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

/** A function that gives each draw of a batch a uniform number of its own, and leaves the generator where it is. */
export const LUCK = func(
  { name: 'luck', parameters: { state: 'i64', draw: 'i32' }, result: 'f64', locals: { word: 'i64' } },
  set('state', i64.xor(get('state'), i64.mul(i64.extend_i32_u(get('draw')), long(0xd1342543de82ef95n)))),
  set('state', i64.xor(get('state'), long(0x5851f42d4c957f2dn))),
  ...drawWord(),
  f64.mul(op('f64.convert_i32_u', op('i32.wrap_i64', get('word'))), float(2 ** -32)),
);

const lowBits = op('i32.wrap_i64', get('word'));
const HALVES = { high: i64.shr_u(get('word'), long(32n)), low: i64.extend_i32_u(lowBits) };

/** Uniform on the whole numbers from 0 to `count` - 1. The two halves of a word are independent. */
export function below(count: Code, half: keyof typeof HALVES): Code {
  return op('i32.wrap_i64', i64.shr_u(i64.mul(HALVES[half], i64.extend_i32_u(count)), long(32n)));
}

/** Four numbers uniform on (0, 1]. */
const uniforms = f32x4.mul(
  op('f32x4.convert_i32x4_s', v128.or(op('i32x4.shr_u', get('bits'), int(1)), ints(1))),
  floats(2 ** -31),
);

function drawBits(): Code[] {
  return [0, 1].flatMap((lane) => [
    ...drawWord(),
    set('bits', op('i64x2.replace_lane', lane, get('bits'), get('word'))),
  ]);
}

/** Leaves four 32-bit floats in `bits`, uniform on (0, 1]. */
export function drawUniforms(): Code[] {
  return [...drawBits(), set('bits', uniforms)];
}

/** The bit patterns of 1 and of the square root of a half. */
const ONE = 0x3f800000;
const ROOT_HALF = 0x3f3504f3;
const MANTISSA_BITS = 23;

/**
 * Leaves four 32-bit floats in `bits`, exponential with mean 1, as -ln(u). WebAssembly has no logarithm, so u is split
 * into 2^e m with m near 1, and ln(m) = 2 atanh((m - 1) / (m + 1)) is summed as a series, to the last bit of a float.
 */
export function drawExponentials(): Code[] {
  const exponent = op('i32x4.shr_u', get('bits'), int(MANTISSA_BITS));
  const halvings = op('f32x4.convert_i32x4_s', op('i32x4.sub', ints(ONE >> MANTISSA_BITS), exponent));
  const m = op('i32x4.add', v128.and(get('bits'), ints(2 ** MANTISSA_BITS - 1)), ints(ROOT_HALF));
  const square = f32x4.mul(get('ratio'), get('ratio'));
  const series = [5, 3, 1].reduce((sum, odd) => f32x4.add(f32x4.mul(sum, square), floats(2 / odd)), floats(2 / 7));
  return [
    ...drawBits(),
    set('bits', op('i32x4.add', uniforms, ints(ONE - ROOT_HALF))),
    set('ratio', f32x4.div(f32x4.sub(m, floats(1)), f32x4.add(m, floats(1)))),
    set('bits', f32x4.sub(f32x4.mul(halvings, floats(Math.LN2)), f32x4.mul(series, get('ratio')))),
  ];
}
