import { ExpressionError } from './error.js';

/** The most names, numbers and signs in one formula. */
const MAX_TOKENS = 4000;
/** The most parentheses that may be open at once. */
const MAX_PARENTHESES = 100;

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol';
  readonly text: string;
}

const TOKEN =
  /(?<number>(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>randn?\(\)|[\p{L}_][\p{L}\d_]*)|(?<symbol>[<>=!]=|&&|\|\||\*(?!\*)|[-+/^<>?:(),])|\*\*|\S/gu;

/** What to write in place of the signs and words of other languages. */
const FIXES = new Map([
  ['**', 'write ^ for a power'],
  ['=', 'write == to compare; a formula cannot assign'],
  ['&', 'write && for "and"'],
  ['and', 'write && for "and"'],
  ['|', 'write || for "or"'],
  ['or', 'write || for "or"'],
  ['!', 'write (a == 0) for "not a"'],
  ['−', 'write a plain - for minus'],
]);
const GENERAL_FIX = 'a formula holds only numbers, variables, functions such as exp(a), + - * / ^, comparisons and ?:';

/** Splits a formula, and checks that its parentheses match and that operands and operators alternate. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: word, groups = {} } of text.matchAll(TOKEN)) {
    const kind = (['number', 'name', 'symbol'] as const).find((kind) => groups[kind] !== undefined);
    if (!kind) throw new ExpressionError(`"${word}" is not allowed; ${FIXES.get(word) ?? GENERAL_FIX}`);
    if (tokens.push({ kind, text: word }) > MAX_TOKENS) {
      throw new ExpressionError(`it is longer than the limit of ${MAX_TOKENS} names, numbers and signs; shorten it`);
    }
  }
  checkParentheses(tokens);
  checkAlternation(tokens);
  return tokens;
}

function checkParentheses(tokens: readonly Token[]): void {
  let open = 0;
  for (const { text } of tokens) {
    if (text === '(') open++;
    if (text === ')') open--;
    if (open < 0) throw new ExpressionError('a ")" closes nothing; remove it or add its "("');
    if (open > MAX_PARENTHESES) {
      throw new ExpressionError(`its parentheses are nested deeper than the limit of ${MAX_PARENTHESES}; flatten it`);
    }
  }
  if (open > 0) throw new ExpressionError('a "(" is never closed; add its ")"');
}

function checkAlternation(tokens: readonly Token[]): void {
  let previous: Token | undefined;
  for (const token of tokens) {
    const { kind, text } = token;
    const startsOperand = kind !== 'symbol' || text === '(';
    if (!previous || !endsOperand(previous)) {
      if (text === ')' && previous?.text === '(') {
        throw new ExpressionError('"()" holds nothing; add the argument, or for noise write rand() or randn()');
      }
      if (!startsOperand && text !== '-' && text !== '+') {
        throw new ExpressionError(`a number or a variable is missing before "${text}"; add it`);
      }
    } else if (startsOperand && !(previous.kind === 'name' && text === '(')) {
      const fix = FIXES.get(text) ?? 'write * to multiply';
      throw new ExpressionError(`an operator is missing between "${previous.text}" and "${text}"; ${fix}`);
    }
    previous = token;
  }
  if (!previous) throw new ExpressionError('it is empty; write a number or a formula');
  if (!endsOperand(previous)) throw new ExpressionError(`it ends with "${previous.text}"; complete it`);
}

function endsOperand({ kind, text }: Token): boolean {
  return kind !== 'symbol' || text === ')';
}
