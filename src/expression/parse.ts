import type {
  ConditionalNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  RelationalNode,
  SymbolNode,
} from 'mathjs';
import { call } from './calls.js';
import { ExpressionError, UnknownNameError } from './error.js';
import { CONSTANTS, NOISE_NAMES } from './functions.js';
import { loadMathjs } from './mathjs.js';
import { tokenize, type Token } from './tokens.js';
import type { BinaryOperator, Expression } from './tree.js';

/** The most operations that may wait on one another. Everything that walks a tree does so by recursion. */
export const MAX_DEPTH = 500;
const TOO_DEEP = `its operations are nested deeper than the limit of ${MAX_DEPTH}; group a long sum into parts with parentheses`;

/** The operators by mathjs's names for them. */
const OPERATORS: Readonly<Record<string, BinaryOperator>> = {
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
  pow: '^',
  smaller: '<',
  smallerEq: '<=',
  larger: '>',
  largerEq: '>=',
  equal: '==',
  unequal: '!=',
  and: '&&',
  or: '||',
};
/** Without the parentheses, mathjs takes the end of `a ? b ? c : d : e` for a range. */
const MATHJS_SPELLINGS: Readonly<Record<string, string>> = { '&&': 'and', '||': 'or', '?': '? (', ':': ') :' };
const MISPLACED_PUNCTUATION =
  'a "?", ":" or "," is out of place; write a choice as test ? a : b, commas only between arguments, and decimals with a point';

/**
 * Reads a formula in muParser's dialect, or throws an {@link ExpressionError}. mathjs only finds the structure: it sees
 * each name and number as a neutral symbol, so its own constants, units and keywords play no part.
 */
export async function parseExpression(text: string, variables: readonly string[]): Promise<Expression> {
  const tokens = tokenize(text);
  // A lone operand is common, and is not worth loading mathjs for.
  if (tokens.length === 1) return operand(tokens[0], variables);
  if (tokens.length === 2 && tokens[0].text === '-') return { kind: 'negate', operand: operand(tokens[1], variables) };
  return lower(await structureOf(tokens), tokens, variables);
}

async function structureOf(tokens: readonly Token[]): Promise<MathNode> {
  const mathjs = await loadMathjs();
  const neutral = tokens.map(({ kind, text }, i) => (kind === 'symbol' ? (MATHJS_SPELLINGS[text] ?? text) : `t${i}`));
  try {
    return mathjs.parse(neutral.join(' '));
  } catch (error) {
    if (error instanceof SyntaxError) throw new ExpressionError(MISPLACED_PUNCTUATION);
    if (error instanceof RangeError) throw new ExpressionError(TOO_DEEP);
    throw error;
  }
}

function lower(root: MathNode, tokens: readonly Token[], variables: readonly string[]): Expression {
  const tokenOf = ({ name }: SymbolNode): Token => tokens[Number(name.slice(1))];
  const visit = (node: MathNode, depth: number): Expression => {
    if (depth > MAX_DEPTH) throw new ExpressionError(TOO_DEEP);
    // A call or a chain of comparisons becomes a run of binary operations.
    const folded = (nodes: MathNode[]): Expression[] => nodes.map((child) => visit(child, depth + nodes.length));
    const inner = (child: MathNode): Expression => visit(child, depth + 1);
    switch (node.type) {
      case 'SymbolNode':
        return operand(tokenOf(node as SymbolNode), variables);
      case 'ParenthesisNode':
        return visit((node as ParenthesisNode).content, depth);
      case 'FunctionNode':
        return call(tokenOf((node as FunctionNode).fn).text, folded((node as FunctionNode).args));
      case 'OperatorNode':
        return operation((node as OperatorNode).fn, (node as OperatorNode).args.map(inner));
      case 'RelationalNode': {
        // mathjs reads a < b < c as a chain, and muParser as (a < b) < c.
        const { conditionals, params } = node as RelationalNode;
        return folded(params).reduce((left, right, i) => operation(conditionals[i - 1], [left, right]));
      }
      case 'ConditionalNode': {
        const { condition, trueExpr, falseExpr } = node as ConditionalNode;
        return { kind: 'conditional', test: inner(condition), then: inner(trueExpr), otherwise: inner(falseExpr) };
      }
      default:
        throw new ExpressionError(MISPLACED_PUNCTUATION);
    }
  };
  return visit(root, 0);
}

function operation(name: string, [left, right]: Expression[]): Expression {
  if (name === 'unaryPlus') return left;
  if (name === 'unaryMinus') return { kind: 'negate', operand: left };
  return { kind: 'binary', operator: OPERATORS[name], left, right };
}

function operand({ kind, text }: Token, variables: readonly string[]): Expression {
  if (kind === 'number') return { kind: 'number', value: Number(text) };
  if (variables.includes(text)) return { kind: 'variable', name: text };
  if (NOISE_NAMES.includes(text))
    throw new ExpressionError(`${text} works only in an initial value; for noise in each step, use a steppable`);
  const value = CONSTANTS.get(text);
  if (value !== undefined) return { kind: 'number', value };
  if (CONSTANTS.has(`_${text}`)) throw new ExpressionError(`unknown variable "${text}"; did you mean "_${text}"?`);
  throw new UnknownNameError('variable', text, variables);
}
