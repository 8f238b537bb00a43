import { BINARY_FUNCTIONS, power, UNARY_FUNCTIONS } from './functions.js';
import type { BinaryOperator, Expression } from './tree.js';

/** A formula's value, given its variables' values in the order in which they were listed. */
export type Evaluator = (values: Float64Array) => number;

/** Each operator has a closure of its own, so that the engine can compile its arithmetic in place. */
const OPERATIONS: Readonly<Record<BinaryOperator, (left: Evaluator, right: Evaluator) => Evaluator>> = {
  '+': (left, right) => (values) => left(values) + right(values),
  '-': (left, right) => (values) => left(values) - right(values),
  '*': (left, right) => (values) => left(values) * right(values),
  '/': (left, right) => (values) => left(values) / right(values),
  '^': (left, right) => (values) => power(left(values), right(values)),
  '<': (left, right) => (values) => +(left(values) < right(values)),
  '<=': (left, right) => (values) => +(left(values) <= right(values)),
  '>': (left, right) => (values) => +(left(values) > right(values)),
  '>=': (left, right) => (values) => +(left(values) >= right(values)),
  '==': (left, right) => (values) => +(left(values) === right(values)),
  '!=': (left, right) => (values) => +(left(values) !== right(values)),
  '&&': (left, right) => (values) => +(left(values) !== 0 && right(values) !== 0),
  '||': (left, right) => (values) => +(left(values) !== 0 || right(values) !== 0),
};

/** Builds a function from closures. No text is ever run as code. */
export function compileExpression(tree: Expression, variables: readonly string[]): Evaluator {
  const compile = (node: Expression): Evaluator => {
    switch (node.kind) {
      case 'number': {
        const { value } = node;
        return () => value;
      }
      case 'variable': {
        const index = variables.indexOf(node.name);
        if (index < 0) throw new RangeError(`the formula needs ${node.name}, which is not among its variables`);
        return (values) => values[index];
      }
      case 'negate': {
        const operand = compile(node.operand);
        return (values) => -operand(values);
      }
      case 'binary':
        return OPERATIONS[node.operator](compile(node.left), compile(node.right));
      case 'conditional': {
        const [test, then, otherwise] = [node.test, node.then, node.otherwise].map(compile);
        return (values) => (test(values) !== 0 ? then(values) : otherwise(values));
      }
      case 'call':
        return compileCall(node.name, node.operands.map(compile));
    }
  };
  return compile(tree);
}

function compileCall(name: string, [first, second]: Evaluator[]): Evaluator {
  const unary = UNARY_FUNCTIONS.get(name);
  if (unary) return (values) => unary(first(values));
  const binary = BINARY_FUNCTIONS.get(name);
  if (binary) return (values) => binary(first(values), second(values));
  throw new RangeError(`there is no function ${name}`);
}
