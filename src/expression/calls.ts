import { ExpressionError, UnknownNameError } from './error.js';
import { BINARY_FUNCTIONS, UNARY_FUNCTIONS } from './functions.js';
import type { Expression } from './tree.js';

type Operands = readonly Expression[];

/** The functions of any number of arguments, in terms of operations on two. */
const FOLDS = new Map<string, (operands: Operands) => Expression>([
  ['min', (operands) => operands.reduce((a, b) => ({ kind: 'call', name: 'min', operands: [a, b] }))],
  ['max', (operands) => operands.reduce((a, b) => ({ kind: 'call', name: 'max', operands: [a, b] }))],
  ['sum', sum],
  [
    'avg',
    (operands) => ({
      kind: 'binary',
      operator: '/',
      left: sum(operands),
      right: { kind: 'number', value: operands.length },
    }),
  ],
]);

/** What to write in place of the functions of other languages. */
const FIXES = new Map([
  ['pow', 'a^b'],
  ['if', 'test ? a : b'],
  ['floor', 'rint(a - 0.5)'],
  ['round', 'rint(a)'],
  ['rand', 'rand(), which lies between 0 and 1'],
  ['randn', 'mean + deviation * randn()'],
]);

/** The tree for a call. Its functions are those of {@link UNARY_FUNCTIONS} and {@link BINARY_FUNCTIONS}. */
export function call(name: string, operands: Operands): Expression {
  const fold = FOLDS.get(name);
  if (fold) return fold(operands);
  const arity = UNARY_FUNCTIONS.has(name) ? 1 : BINARY_FUNCTIONS.has(name) ? 2 : undefined;
  if (arity === operands.length) return { kind: 'call', name, operands };
  if (arity) throw new ExpressionError(`${name} has ${operands.length} argument(s) here; give it ${arity}`);
  if (FIXES.has(name)) throw new ExpressionError(`unknown function "${name}"; write ${FIXES.get(name)}`);
  const known = new Set([...UNARY_FUNCTIONS.keys(), ...BINARY_FUNCTIONS.keys(), ...FOLDS.keys()]);
  throw new UnknownNameError('function', name, [...known]);
}

function sum(operands: Operands): Expression {
  return operands.reduce((left, right) => ({ kind: 'binary', operator: '+', left, right }));
}
