// A sum, a difference or a choice of whole values is whole. All other arithmetic is in double precision.

import { op } from '../../numerics/wasm/instructions.js';
import { emitter, isWhole, realCode, wholeCode, type Value } from './emitter.js';

const real = (name: string, ...operands: Value[]): Value =>
  emitter().share('f64', op(`f64.${name}`, ...operands.map(realCode)));
const whole = (name: string, ...operands: Value[]): Value =>
  emitter().share('i32', op(`i32.${name}`, ...operands.map(wholeCode)));
const either = (name: string, a: Value, b: Value): Value => (isWhole(a) && isWhole(b) ? whole : real)(name, a, b);

function compare(name: string, signed: string, a: Value, b: Value): Value {
  if (isWhole(a) && isWhole(b)) return whole(signed, a, b);
  return emitter().share('i32', op(`f64.${name}`, realCode(a), realCode(b)));
}

export function add(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  return a === 0 ? b : b === 0 ? a : either('add', a, b);
}

export function sub(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return b === 0 ? a : either('sub', a, b);
}

/** A factor that is known to be 0, as along a flat axis, leaves no code. */
export function mul(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a * b;
  return a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : real('mul', a, b);
}

export function div(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a / b;
  return a === 0 || b === 1 ? a : real('div', a, b);
}

export const square = (a: Value): Value => mul(a, a);
export const sqrt = (a: Value): Value => (typeof a === 'number' ? Math.sqrt(a) : real('sqrt', a));
export const abs = (a: Value): Value => (typeof a === 'number' ? Math.abs(a) : real('abs', a));
export const floor = (a: Value): Value => (typeof a === 'number' ? Math.floor(a) : real('floor', a));
export const round = (a: Value): Value => floor(add(a, 0.5));

/** The same number, safe from the overflow of whole sums. */
export const asReal = (a: Value): Value => (typeof a === 'number' ? a : emitter().share('f64', realCode(a)));

export function truncate(a: Value): Value {
  return typeof a === 'number' ? Math.trunc(a) : emitter().share('i32', op('i32.trunc_sat_f64_s', realCode(a)));
}

/** Adds in pairs, so that the processor can work on several at once. */
export function sum(terms: readonly Value[], from = 0, to = terms.length): Value {
  if (to - from < 2) return to > from ? terms[from] : 0;
  const middle = (from + to) >> 1;
  return add(sum(terms, from, middle), sum(terms, middle, to));
}

export function equal(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' ? +(a === b) : compare('eq', 'eq', a, b);
}

export function differ(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' ? +(a !== b) : compare('ne', 'ne', a, b);
}

export function less(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' ? +(a < b) : compare('lt', 'lt_s', a, b);
}

export function atMost(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' ? +(a <= b) : compare('le', 'le_s', a, b);
}

export const not = (a: Value): Value => equal(a, 0);

/** Of truths, or bit by bit. Both sides are always worked out. */
export function and(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a & b;
  return a === 0 || b === 0 ? 0 : whole('and', a, b);
}

export function or(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a | b;
  return a === 0 ? b : b === 0 ? a : whole('or', a, b);
}

/** The bits of `a` that `b` lacks. */
export const without = (a: Value, b: Value): Value => and(a, sub(-1, b));

export function bitOf(bits: Value, place: Value): Value {
  return and(typeof bits === 'number' && typeof place === 'number' ? bits >>> place : whole('shr_u', bits, place), 1);
}

export function bitCount(bits: Value): Value {
  if (typeof bits !== 'number') return whole('popcnt', bits);
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The place of the lowest bit, of which there must be one. */
export function lowestPlace(bits: Value): Value {
  return typeof bits === 'number' ? 31 - Math.clz32(bits & -bits) : whole('ctz', bits);
}

export const lowestBit = (bits: Value): Value => and(bits, sub(0, bits));

/** The whole product with a constant. */
export function multiple(a: Value, factor: number): Value {
  return typeof a === 'number' ? a * factor : factor === 0 ? 0 : factor === 1 ? a : whole('mul', a, factor);
}

/** Of a whole number that is not negative. */
export function quotient(a: Value, divisor: number): Value {
  return typeof a === 'number' ? Math.floor(a / divisor) : divisor === 1 ? a : whole('div_u', a, divisor);
}

export const remainder = (a: Value, divisor: number): Value => sub(a, multiple(quotient(a, divisor), divisor));

/** One of two values that are both worked out, with no branch for the processor to guess. */
export function choose(test: Value, then: Value, otherwise: Value): Value {
  if (typeof test === 'number') return test !== 0 ? then : otherwise;
  if (then === otherwise) return then;
  if (isWhole(then) && isWhole(otherwise)) {
    return emitter().share('i32', op('select', ...[then, otherwise, test].map(wholeCode)));
  }
  // V8 makes a branch of a choice between doubles, but not of one between their bits.
  const bits = [then, otherwise].map((value) => op('i64.reinterpret_f64', realCode(value)));
  return emitter().share('f64', op('f64.reinterpret_i64', op('select', ...bits, wholeCode(test))));
}

/** As in C++, the first stays unless the second beats it. */
export const min = (a: Value, b: Value): Value => choose(less(b, a), b, a);
export const max = (a: Value, b: Value): Value => choose(less(a, b), b, a);
