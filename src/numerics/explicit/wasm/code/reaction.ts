import { BINARY_FUNCTIONS, power, UNARY_FUNCTIONS } from '../../../../expression/functions.js';
import type { Axis } from '../../../../lattice/geometry.js';
import { call, doubles, f64x2, get, op, shuffle, v128, type Code } from '../../../wasm/instructions.js';
import { narrowed, widened } from '../../../wasm/lanes.js';
import type { Term, UpdateShape } from '../shape.js';
import type { Vector } from './vector.js';

const ZERO = doubles(0);
const ONE = doubles(1);

const isTrue = (value: Code): Code => f64x2.ne(value, ZERO);
const asNumber = (mask: Code): Code => v128.and(mask, ONE);

/** The operations that have instructions. The others call JavaScript for each lane. */
const INSTRUCTIONS = new Map<string, (...operands: Code[]) => Code>([
  ['+', f64x2.add],
  ['-', f64x2.sub],
  ['*', f64x2.mul],
  ['/', f64x2.div],
  ['negate', f64x2.neg],
  ['abs', f64x2.abs],
  ['sqrt', f64x2.sqrt],
  ['min', f64x2.pmin],
  ['max', f64x2.pmax],
  ['<', (left, right) => asNumber(f64x2.lt(left, right))],
  ['<=', (left, right) => asNumber(f64x2.le(left, right))],
  ['>', (left, right) => asNumber(f64x2.gt(left, right))],
  ['>=', (left, right) => asNumber(f64x2.ge(left, right))],
  ['==', (left, right) => asNumber(f64x2.eq(left, right))],
  ['!=', (left, right) => asNumber(f64x2.ne(left, right))],
  ['&&', (left, right) => asNumber(v128.and(isTrue(left), isTrue(right)))],
  ['||', (left, right) => asNumber(v128.or(isTrue(left), isTrue(right)))],
  ['choose', (test, then, otherwise) => v128.bitselect(then, otherwise, isTrue(test))],
]);

/** What a kernel is linked with. */
export const IMPORTS: WebAssembly.Imports = {
  math: Object.fromEntries([...UNARY_FUNCTIONS, ...BINARY_FUNCTIONS, ['power', power] as const]),
};

/** The import declarations that a term needs. */
export function importsOf(term: Term): Code[] {
  if ('base' in term) return importsOf(term.base);
  if (!('operation' in term)) return [];
  const { operation, operands } = term;
  const nested = operands.flatMap(importsOf);
  if (INSTRUCTIONS.has(operation)) return nested;
  const signature = op('func', `$${operation}`, op('param', ...operands.map(() => 'f64')), op('result', 'f64'));
  return [op('import', '"math"', `"${operation}"`, signature), ...nested];
}

/** What a reaction adds to a vector. The term is evaluated in double precision, two lanes at a time. */
export function reacted(vector: Vector, { term, scale }: NonNullable<UpdateShape['reaction']>): Code {
  const { precision, math } = vector.lanes;
  const pair = (lane: number): Code => evaluate(vector, term, lane);
  const rate = precision === 'double' ? pair(0) : shuffle(narrowed(pair(0)), narrowed(pair(2)), [0, 1, 4, 5]);
  return scale ? math.mul(vector.coefficient(scale), rate) : rate;
}

/** A term's value in the two lanes from `lane` on. */
function evaluate(vector: Vector, term: Term, lane: number): Code {
  if ('constant' in term) return vector.frame.constant(term.constant);
  if ('array' in term) return vector.readPair(term.array, term.precision, lane);
  if ('coefficient' in term) {
    const values = vector.coefficient(term.coefficient, lane);
    return vector.lanes.precision === 'double' ? values : vector.value(widened(values));
  }
  if ('axis' in term) return vector.value(coordinates(vector, term.axis, lane));
  if ('base' in term) return wholePower(vector, evaluate(vector, term.base, lane), term.exponent);
  const operands = term.operands.map((operand) => evaluate(vector, operand, lane));
  return vector.value(INSTRUCTIONS.get(term.operation)?.(...operands) ?? callForEachLane(term.operation, operands));
}

function coordinates({ frame, place }: Vector, axis: Axis, lane: number): Code {
  const from = (counter: string, first: number, second: number): Code =>
    f64x2.add(f64x2.splat(op('f64.convert_i32_s', get(counter))), op('v128.const', 'f64x2', first, second));
  const alongStorage = [
    from('column', place.columns + lane, place.columns + lane + 1),
    from('row', place.rows, place.rows),
    from('layer', 0, 0),
  ];
  return alongStorage[frame.grid.axes.indexOf(axis)] ?? ZERO;
}

function wholePower(vector: Vector, base: Code, exponent: number): Code {
  if (exponent === 1) return base;
  const half = Math.floor(exponent / 2);
  return vector.value(f64x2.mul(wholePower(vector, base, half), wholePower(vector, base, exponent - half)));
}

function callForEachLane(name: string, operands: readonly Code[]): Code {
  const [first, second] = [0, 1].map((lane) =>
    call(name, ...operands.map((operand) => op('f64x2.extract_lane', lane, operand))),
  );
  return op('f64x2.replace_lane', 1, f64x2.splat(first), second);
}
