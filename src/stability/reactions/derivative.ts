import { loadMathjs } from '../../expression/mathjs.js';
import { parseExpression } from '../../expression/parse.js';
import { operandsOf, withOperands, type BinaryOperator, type Expression } from '../../expression/tree.js';

const ZERO: Expression = { kind: 'number', value: 0 };
const ONE: Expression = { kind: 'number', value: 1 };
const OPERAND_NAMES = ['a', 'b'];

/** The operations that mathjs cannot differentiate as they stand, as formulas with the same slopes that it can. */
const EQUIVALENTS = new Map([
  ['ln', 'log(a)'],
  ['log2', 'log(a) / log(2)'],
  ['tan', 'sin(a) / cos(a)'],
  ['atan2', 'atan(a / b)'],
]);

/** The operations that are flat between their jumps. */
const STEPWISE = new Set(['<', '<=', '>', '>=', '==', '!=', '&&', '||', 'sign', 'rint']);

/**
 * The derivative of a formula. mathjs differentiates each operation, and the chain rule joins them here, because
 * mathjs stops at the choices and comparisons that reaction terms are full of.
 */
export async function differentiate(tree: Expression, variable: string): Promise<Expression> {
  const slopeOf = (operand: Expression): Promise<Expression> => differentiate(operand, variable);
  const choose = async (test: Expression, then: Expression, otherwise: Expression): Promise<Expression> => ({
    kind: 'conditional',
    test,
    then: await slopeOf(then),
    otherwise: await slopeOf(otherwise),
  });

  if (!mentions(tree, variable)) return ZERO;
  switch (tree.kind) {
    case 'number':
    case 'variable':
      return ONE;
    case 'negate':
      return { kind: 'negate', operand: await slopeOf(tree.operand) };
    case 'conditional':
      return choose(tree.test, tree.then, tree.otherwise);
    case 'binary':
      return STEPWISE.has(tree.operator) ? ZERO : chain(`a ${tree.operator} b`, [tree.left, tree.right], variable);
    case 'call': {
      const [a, b] = tree.operands;
      if (STEPWISE.has(tree.name)) return ZERO;
      if (tree.name === 'abs') return binary('*', directionOf(a), await slopeOf(a));
      if (tree.name === 'min' || tree.name === 'max')
        return choose(binary(tree.name === 'min' ? '<' : '>', b, a), b, a);
      return chain(EQUIVALENTS.get(tree.name) ?? `${tree.name}(a)`, tree.operands, variable);
    }
  }
}

/** The slope of abs, which is taken as 1 at 0. */
function directionOf(tree: Expression): Expression {
  return { kind: 'conditional', test: binary('<', tree, ZERO), then: { kind: 'negate', operand: ONE }, otherwise: ONE };
}

function mentions(tree: Expression, variable: string): boolean {
  return tree.kind === 'variable' ? tree.name === variable : operandsOf(tree).some((part) => mentions(part, variable));
}

async function chain(operation: string, operands: readonly Expression[], variable: string): Promise<Expression> {
  const terms: Expression[] = [];
  for (const [i, operand] of operands.entries()) {
    if (!mentions(operand, variable)) continue;
    const outer = substitute(await partialOf(operation, OPERAND_NAMES[i]), operands);
    terms.push(binary('*', outer, await differentiate(operand, variable)));
  }
  return terms.reduce((sum, term) => binary('+', sum, term));
}

const partials = new Map<string, Expression>();

async function partialOf(operation: string, operand: string): Promise<Expression> {
  const key = `${operation}, ${operand}`;
  let partial = partials.get(key);
  if (!partial) {
    const text = (await loadMathjs()).derivative(operation, operand, { simplify: false }).toString();
    partial = await parseExpression(text.replace('sech(a)', '(1 / cosh(a))'), OPERAND_NAMES);
    partials.set(key, partial);
  }
  return partial;
}

function substitute(tree: Expression, operands: readonly Expression[]): Expression {
  if (tree.kind === 'variable') return operands[OPERAND_NAMES.indexOf(tree.name)];
  return withOperands(tree, (part) => substitute(part, operands));
}

/** Drops factors of 1, of which the chain rule makes many. */
function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  const isOne = (tree: Expression): boolean => tree.kind === 'number' && tree.value === 1;
  if (operator === '*' && (isOne(left) || isOne(right))) return isOne(left) ? right : left;
  return { kind: 'binary', operator, left, right };
}
