/** WebAssembly text in the folded form, such as `(f32x4.add (local.get $a) (local.get $b))`. */
export type Code = string;

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128';

export const FLOAT_BYTES = 4;
export const VECTOR_BYTES = 16;

/** Any instruction, with its immediates and operands. */
export function op(name: string, ...operands: (Code | number)[]): Code {
  return `(${[name, ...operands].join(' ')})`;
}

export const int = (value: number): Code => op('i32.const', value);
export const long = (value: bigint): Code => op('i64.const', String(value));
export const float = (value: number): Code => op('f64.const', value);

// Vectors with one value in every lane.
export const ints = (value: number): Code => op('v128.const', 'i32x4', value, value, value, value);
export const floats = (value: number): Code => op('v128.const', 'f32x4', value, value, value, value);
export const doubles = (value: number): Code => op('v128.const', 'f64x2', value, value);

export const get = (local: string): Code => op('local.get', `$${local}`);
export const set = (local: string, value: Code): Code => op('local.set', `$${local}`, value);
export const increase = (local: string, by: number): Code => set(local, i32.add(get(local), int(by)));
export const call = (name: string, ...operands: Code[]): Code => op('call', `$${name}`, ...operands);

/** A load or a store at `offset` bytes from a pointer. Only an offset that is not negative comes free. */
export function access(name: string, pointer: Code, offset = 0, ...operands: Code[]): Code {
  return offset < 0
    ? op(name, i32.add(pointer, int(offset)), ...operands)
    : op(name, `offset=${offset}`, pointer, ...operands);
}

export const load = (pointer: Code, offset = 0): Code => access('v128.load', pointer, offset);
export const store = (pointer: Code, offset: number, value: Code): Code => access('v128.store', pointer, offset, value);

/** Picks four 32-bit lanes: 0 to 3 are those of `first`, and 4 to 7 those of `second`. */
export function shuffle(first: Code, second: Code, lanes: readonly number[]): Code {
  return op('i8x16.shuffle', ...lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)), first, second);
}

export const choose = (test: Code, then: Code, otherwise: Code): Code => op('select', then, otherwise, test);

/** Turns every bit of an i32. */
export const not = (value: Code): Code => op('i32.xor', value, int(-1));

/** Goes back to the head of the loop of that label, if the condition holds. */
export const again = (label: string, condition: Code): Code => op('br_if', `$${label}`, condition);

export function when(condition: Code, ...body: Code[]): Code {
  return op('if', condition, op('then', ...body));
}

/** Runs `body` for as long as `condition` holds, which may be never. */
export function loopWhile(condition: Code, ...body: Code[]): Code {
  return when(condition, op('loop', ...body, op('br_if', 0, condition)));
}

/** Runs `body` as many times as the local `counter` says, and leaves that at 0. */
export function repeat(counter: string, ...body: Code[]): Code {
  return loopWhile(get(counter), ...body, increase(counter, -1));
}

/** The vectors in a turn of `overVectors`, which leave a few registers free. */
const UNROLL = 8;

/** Runs `body` on the vectors between the locals `from` and `to`, giving it their offsets from the local `at`. */
export function overVectors(body: (offsets: number[]) => Code[]): Code[] {
  const loop = (count: number): Code =>
    loopWhile(
      i32.le_u(int(count * VECTOR_BYTES), i32.sub(get('to'), get('at'))),
      ...body(Array.from({ length: count }, (_, vector) => vector * VECTOR_BYTES)),
      increase('at', count * VECTOR_BYTES),
    );
  return [set('at', get('from')), loop(UNROLL), loop(1)];
}

type Operators<Name extends string> = Record<Name, (...operands: Code[]) => Code>;

export function operators<Name extends string>(type: string, names: readonly Name[]): Operators<Name> {
  const entries = names.map((name) => [name, (...operands: Code[]) => op(`${type}.${name}`, ...operands)]);
  return Object.fromEntries(entries) as Operators<Name>;
}

// `pmin` and `pmax` are single machine instructions, which `min` and `max` are not. They pass on a NaN only from the left.
// prettier-ignore
const FLOAT_OPERATORS = [
  'add', 'sub', 'mul', 'div', 'neg', 'abs', 'sqrt', 'floor', 'min', 'max', 'pmin', 'pmax', 'splat',
  'eq', 'ne', 'lt', 'le', 'gt', 'ge',
] as const;

export const f32x4 = operators('f32x4', FLOAT_OPERATORS);
export const f64x2 = operators('f64x2', FLOAT_OPERATORS);
export const i32 = operators('i32', ['add', 'sub', 'mul', 'and', 'eq', 'ne', 'lt_u', 'le_u', 'rem_u']);
export const i64 = operators('i64', ['add', 'mul', 'and', 'xor', 'or', 'shl', 'shr_u', 'extend_i32_u']);
export const f64 = operators('f64', ['add', 'sub', 'mul', 'eq', 'lt', 'le', 'gt']);
export const v128 = operators('v128', ['and', 'andnot', 'or', 'bitselect']);

/** Combines terms in pairs, so that the processor can work on several at once. */
export function pairwise(combine: (left: Code, right: Code) => Code, terms: readonly Code[]): Code {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  return combine(pairwise(combine, terms.slice(0, half)), pairwise(combine, terms.slice(half)));
}

export interface FunctionSignature {
  readonly name: string;
  readonly exported?: boolean;
  readonly parameters?: Readonly<Record<string, ValueType>>;
  readonly result?: ValueType;
  readonly locals?: Readonly<Record<string, ValueType>>;
}

export function func(
  { name, exported, parameters = {}, result, locals = {} }: FunctionSignature,
  ...body: Code[]
): Code {
  const declare = (keyword: string, types: Readonly<Record<string, ValueType>>): Code[] =>
    Object.entries(types).map(([local, type]) => op(keyword, `$${local}`, type));
  const head = [
    ...(exported ? [op('export', `"${name}"`)] : []),
    ...declare('param', parameters),
    ...(result ? [op('result', result)] : []),
    ...declare('local', locals),
  ];
  return op('func', `$${name}`, ...head, body.join('\n'));
}
