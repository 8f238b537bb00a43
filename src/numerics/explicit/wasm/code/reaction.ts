import { BINARY_FUNCTIONS, power, UNARY_FUNCTIONS } from '../../../../expression/functions.js';
import type { Axis } from '../../../../lattice/geometry.js';
import { call, f64x2, get, ints, op, shuffle, v128, type Code } from '../../../wasm/instructions.js';
import { Lanes, narrowed, widened } from '../../../wasm/lanes.js';
import { LEAST_PRODUCT } from '../../term-error.js';
import type { Term, UpdateShape } from '../shape.js';
import type { Vector } from './vector.js';

/** The operations that have instructions. The others call JavaScript for each lane. */
function instructionsFor({ math, all }: Lanes): Map<string, (...operands: Code[]) => Code> {
  const isTrue = (value: Code): Code => math.ne(value, all(0));
  const asNumber = (mask: Code): Code => v128.and(mask, all(1));
  return new Map<string, (...operands: Code[]) => Code>([
    ['+', math.add],
    ['-', math.sub],
    ['*', math.mul],
    ['/', math.div],
    ['negate', math.neg],
    ['abs', math.abs],
    ['sqrt', math.sqrt],
    ['min', math.pmin],
    ['max', math.pmax],
    ['<', (left, right) => asNumber(math.lt(left, right))],
    ['<=', (left, right) => asNumber(math.le(left, right))],
    ['>', (left, right) => asNumber(math.gt(left, right))],
    ['>=', (left, right) => asNumber(math.ge(left, right))],
    ['==', (left, right) => asNumber(math.eq(left, right))],
    ['!=', (left, right) => asNumber(math.ne(left, right))],
    ['&&', (left, right) => asNumber(v128.and(isTrue(left), isTrue(right)))],
    ['||', (left, right) => asNumber(v128.or(isTrue(left), isTrue(right)))],
    ['choose', (test, then, otherwise) => v128.bitselect(then, otherwise, isTrue(test))],
  ]);
}

const INSTRUCTIONS = { single: instructionsFor(new Lanes('single')), double: instructionsFor(new Lanes('double')) };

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
  if (INSTRUCTIONS.double.has(operation)) return nested;
  const signature = op('func', `$${operation}`, op('param', ...operands.map(() => 'f64')), op('result', 'f64'));
  return [op('import', '"math"', `"${operation}"`, signature), ...nested];
}

/** What a reaction adds to a vector. A term in a wider precision than the vector's takes two lanes at a time. */
export function reacted(vector: Vector, { term, precision, scale }: NonNullable<UpdateShape['reaction']>): Code {
  const from = (lane: number): Code => evaluate(vector, new Lanes(precision), term, lane);
  const isWider = precision !== vector.lanes.precision;
  const rate = isWider ? shuffle(narrowed(from(0)), narrowed(from(2)), [0, 1, 4, 5]) : from(0);
  return scale ? vector.lanes.math.mul(vector.coefficient(scale), rate) : rate;
}

/** A term's value for as many sites as `lanes` holds, from `lane` on. */
function evaluate(vector: Vector, lanes: Lanes, term: Term, lane: number, isFactor = false): Code {
  const { precision } = lanes;
  if ('constant' in term) return vector.frame.constant(term.constant);
  if ('array' in term) {
    return precision === 'single' ? vector.read(term.array) : vector.readPair(term.array, term.precision, lane);
  }
  if ('coefficient' in term) {
    const values = vector.coefficient(term.coefficient, lane);
    return precision === vector.lanes.precision ? values : vector.value(widened(values));
  }
  if ('axis' in term) return vector.value(coordinates(vector, lanes, term.axis, lane));
  if ('base' in term) return wholePower(vector, lanes, evaluate(vector, lanes, term.base, lane), term.exponent);
  const multipliesFields = term.operation === '*' && term.operands.every(readsField);
  const operands = term.operands.map((operand) => evaluate(vector, lanes, operand, lane, multipliesFields));
  if (multipliesFields) {
    // In a longer product, two different fields are seldom both tiny, and a second guard would cost what single precision gains.
    const isMild = isFactor && term.operands.every((operand) => 'array' in operand) && operands[0] !== operands[1];
    if (!isMild) return product(vector, lanes, operands[0], operands[1]);
  }
  const instruction = INSTRUCTIONS[precision].get(term.operation);
  return vector.value(instruction?.(...operands) ?? callForEachLane(term.operation, operands));
}

function coordinates({ frame, place }: Vector, { math, all, bytes, count }: Lanes, axis: Axis, lane: number): Code {
  const type = `f${8 * bytes}`;
  const from = (counter: string, first: number, step: number): Code => {
    const offsets = Array.from({ length: count }, (_, i) => first + i * step);
    return math.add(
      math.splat(op(`${type}.convert_i32_s`, get(counter))),
      op('v128.const', `${type}x${count}`, ...offsets),
    );
  };
  const alongStorage = [from('column', place.columns + lane, 1), from('row', place.rows, 0), from('layer', 0, 0)];
  return alongStorage[frame.grid.axes.indexOf(axis)] ?? all(0);
}

function wholePower(vector: Vector, lanes: Lanes, base: Code, exponent: number): Code {
  if (exponent === 1) return base;
  const half = Math.floor(exponent / 2);
  const [low, high] = [half, exponent - half].map((part) => wholePower(vector, lanes, base, part));
  return product(vector, lanes, low, high);
}

function readsField(term: Term): boolean {
  if ('base' in term) return readsField(term.base);
  return 'array' in term || ('operands' in term && term.operands.some(readsField));
}

/** The bits of a single are nearly its logarithm, so those of two factors add up to this where their product is least. */
const LEAST_PRODUCT_BITS = (2 * 127 + Math.log2(LEAST_PRODUCT)) * 2 ** 23;

/** In single precision it gives 0 where it would underflow, which takes a processor many times as long. */
function product(vector: Vector, { precision, math }: Lanes, left: Code, right: Code): Code {
  if (precision === 'double') return vector.value(math.mul(left, right));
  const { setUp } = vector.frame;
  const bitsOf = (value: Code): Code => vector.value(v128.and(value, setUp.value(ints(2 ** 31 - 1))));
  const needed = op('i32x4.sub', setUp.value(ints(LEAST_PRODUCT_BITS)), bitsOf(right));
  return vector.value(math.mul(left, v128.and(right, op('i32x4.gt_s', bitsOf(left), needed))));
}

function callForEachLane(name: string, operands: readonly Code[]): Code {
  const [first, second] = [0, 1].map((lane) =>
    call(name, ...operands.map((operand) => op('f64x2.extract_lane', lane, operand))),
  );
  return op('f64x2.replace_lane', 1, f64x2.splat(first), second);
}
