import { BINARY_FUNCTIONS, power, UNARY_FUNCTIONS } from '../../expression/functions.js';
import type { BinaryOperator, Expression } from '../../expression/tree.js';
import { call } from '../../numerics/wasm/instructions.js';
import {
  abs,
  add,
  and,
  asReal,
  atMost,
  choose,
  differ,
  div,
  equal,
  less,
  max,
  min,
  mul,
  or,
  sqrt,
  square,
  sub,
} from './arithmetic.js';
import { emitter, realCode, type Value } from './emitter.js';

/** The functions that WebAssembly lacks, which a kernel imports. */
export const MATH: Readonly<Record<string, (first: number, second: number) => number>> = Object.fromEntries([
  ...UNARY_FUNCTIONS,
  ...BINARY_FUNCTIONS,
  ['power', power],
]);

export const MATH_IMPORTS = Object.keys(MATH)
  .map((name) => `(import "math" "${name}" (func $${name} (param f64 f64) (result f64)))`)
  .join('\n');

const BUILT_IN: Readonly<Record<string, (first: Value, second: Value) => Value>> = { sqrt, abs, min, max };

/** One of muParser's functions, or `power`. */
export function apply(name: string, first: Value, second: Value = 0): Value {
  if (name in BUILT_IN) return BUILT_IN[name](first, second);
  if (typeof first === 'number' && typeof second === 'number') return MATH[name](first, second);
  if (name === 'power' && second === 2) return square(first);
  return emitter().share('f64', call(name, realCode(first), realCode(second)));
}

const OPERATIONS: Readonly<Record<BinaryOperator, (left: Value, right: Value) => Value>> = {
  '+': add,
  '-': sub,
  '*': mul,
  '/': div,
  '^': (left, right) => apply('power', left, right),
  '<': less,
  '<=': atMost,
  '>': (left, right) => less(right, left),
  '>=': (left, right) => atMost(right, left),
  '==': equal,
  '!=': differ,
  '&&': (left, right) => and(differ(left, 0), differ(right, 0)),
  '||': (left, right) => or(differ(left, 0), differ(right, 0)),
};

export type Formula = (...variables: Value[]) => Value;

/** A model's formula as a staged function of its variables, in the order given. */
export function formulaOf(tree: Expression, names: readonly string[]): Formula {
  const valueOf = (node: Expression, variables: Value[]): Value => {
    const part = (operand: Expression): Value => asReal(valueOf(operand, variables));
    switch (node.kind) {
      case 'number':
        return node.value;
      case 'variable':
        return variables[names.indexOf(node.name)];
      case 'negate':
        return mul(-1, part(node.operand));
      case 'binary':
        return OPERATIONS[node.operator](part(node.left), part(node.right));
      case 'conditional':
        return choose(differ(part(node.test), 0), part(node.then), part(node.otherwise));
      case 'call':
        return apply(node.name, part(node.operands[0]), node.operands[1] && part(node.operands[1]));
    }
  };
  return (...variables) => asReal(valueOf(tree, variables));
}
