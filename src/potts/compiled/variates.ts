import { get, i64, long, op, set, type Code } from '../../numerics/wasm/instructions.js';
import { DESK } from './desk.js';

// The kernel draws from Overton's RomuDuoJr, which takes three instructions for 64 bits. Each call seeds it from the
// simulation's generator.

export const VARIATE_LOCALS = { word: 'i64', nextWord: 'i64', state: 'i64' } as const;

const GOLDEN = long(0x9e3779b97f4a7c15n);

/** Sets `word` to SplitMix64's hash of two 32-bit numbers. */
export function hash(high: Code, low: Code): Code[] {
  return scramble(i64.or(i64.shl(i64.extend_i32_u(high), long(32n)), i64.extend_i32_u(low)));
}

function scramble(bits: Code): Code[] {
  const folded = (shift: bigint): Code => i64.xor(get('word'), i64.shr_u(get('word'), long(shift)));
  return [
    set('word', i64.add(bits, GOLDEN)),
    set('word', i64.mul(folded(30n), long(0xbf58476d1ce4e5b9n))),
    set('word', i64.mul(folded(27n), long(0x94d049bb133111ebn))),
    set('word', folded(31n)),
  ];
}

export function seed(high: Code, low: Code): Code[] {
  return [...hash(high, low), set('nextWord', get('word')), ...scramble(get('word')), set('state', get('word'))];
}

const STATE = ['nextWord', 'state'];
const placeOf = (i: number): Code => `offset=${DESK.generator.byteOffset + i * DESK.generator.BYTES_PER_ELEMENT}`;

export function loadGenerator(): Code[] {
  return STATE.map((name, i) => set(name, op('i64.load', placeOf(i), get('desk'))));
}

export function storeGenerator(): Code[] {
  return STATE.map((name, i) => op('i64.store', placeOf(i), get('desk'), get(name)));
}

/** Draws a `word` of 64 bits. */
export function drawWord(): Code[] {
  return [
    set('word', get('nextWord')),
    set('nextWord', i64.mul(get('state'), long(0xd3833e804f4c574bn))),
    set('state', op('i64.rotl', op('i64.sub', get('state'), get('word')), long(27n))),
  ];
}

/** From 32 random bits, a whole number that is uniform from 0 to `count` - 1. */
export function uniformBelow(count: Code, bits: Code): Code {
  return op('i32.wrap_i64', i64.shr_u(i64.mul(bits, i64.extend_i32_u(count)), long(32n)));
}
