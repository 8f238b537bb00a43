import { descendants, ts } from './typescript.js';

const { SyntaxKind } = ts;

const BITWISE = new Set([
  SyntaxKind.AmpersandToken,
  SyntaxKind.BarToken,
  SyntaxKind.TildeToken,
  SyntaxKind.LessThanLessThanToken,
  SyntaxKind.GreaterThanGreaterThanToken,
  SyntaxKind.GreaterThanGreaterThanGreaterThanToken,
  SyntaxKind.AmpersandEqualsToken,
  SyntaxKind.BarEqualsToken,
  SyntaxKind.CaretEqualsToken,
]);
const ARITHMETIC = new Set([
  SyntaxKind.PlusToken,
  SyntaxKind.MinusToken,
  SyntaxKind.AsteriskToken,
  SyntaxKind.SlashToken,
]);
const BITWISE_NAME =
  /seed|hash|mask|flag|parity|checksum|crc|xor|\b(bits?|bytes?)\b|[a-z](Bits?|Bytes?)\b|imul|charCodeAt/;
const EXPONENT_NAME = /(^|\.)(n|p|exp|alpha|beta|gamma)$|expon|power|order|hill/i;
/** A whole number above this is more likely a pattern of bits than an exponent. */
const LARGEST_EXPONENT = 12;

/** Each `^` that was probably meant as a power, as it is in a model's formulas. In a script it is an exclusive or. */
export function powerLikeCarets(file: ts.SourceFile): ts.Node[] {
  if (!file.text.includes('^')) return [];
  const nodes = descendants(file);
  const fractions = new Set(
    nodes
      .filter((node) => ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node))
      .flatMap(({ name, initializer }) => (initializer && isFraction(initializer) ? [name.getText()] : [])),
  );
  return nodes
    .filter(ts.isBinaryExpression)
    .filter((node) => looksLikePower(node, fractions))
    .map(({ operatorToken }) => operatorToken)
    .sort((a, b) => a.pos - b.pos);
}

/** `fractions` are the names that are declared with one. */
function looksLikePower(node: ts.BinaryExpression, fractions: ReadonlySet<string>): boolean {
  const { left, operatorToken: caret, right } = node;
  if (caret.kind !== SyntaxKind.CaretToken && caret.kind !== SyntaxKind.CaretEqualsToken) return false;
  // `^` binds more loosely than arithmetic, so what the writer took for its operands are only its neighbours.
  const [base, exponent] = [outermost(left, 'right'), outermost(right, 'left')];
  const isFractional = (side: ts.Expression): boolean =>
    isFraction(side) || fractions.has(side.getText().replace('this.', ''));
  if (isFractional(base) || isFractional(exponent)) return true;
  if (caret.kind === SyntaxKind.CaretEqualsToken || [left, right].some(holdsBits) || isUsedAsBits(node)) return false;

  const [baseValue, exponentValue] = [literalValue(base), literalValue(exponent)];
  if (baseValue === 2 || baseValue === 10) return true;
  if (exponentValue !== undefined)
    return exponentValue < 0 || (exponentValue >= 2 && exponentValue <= LARGEST_EXPONENT);
  if (baseValue === 1 || (baseValue ?? 0) > 2 ** 16) return false;
  const isTight = left.end === caret.getStart() && caret.end === right.getStart();
  return isTight || EXPONENT_NAME.test(exponent.getText()) || [left, right].some(divides);
}

function outermost(node: ts.Expression, side: 'left' | 'right'): ts.Expression {
  if (!ts.isBinaryExpression(node)) return node;
  const { kind } = node.operatorToken;
  return ARITHMETIC.has(kind) || kind === SyntaxKind.CaretToken ? outermost(node[side], side) : node;
}

function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

function literalValue(written: ts.Expression): number | undefined {
  const node = withoutParentheses(written);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const negated =
    ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken && literalValue(node.operand);
  return typeof negated === 'number' ? -negated : undefined;
}

/** An exclusive or would cut it to a whole number. */
function isFraction(node: ts.Expression): boolean {
  const text = node.getText();
  return literalValue(node) === undefined
    ? /^Math\.(E$|PI$|(exp|sqrt|log|sin|cos)\()/.test(text)
    : /\.|\de-/.test(text);
}

function divides(written: ts.Expression): boolean {
  const node = withoutParentheses(written);
  if (!ts.isBinaryExpression(node)) return false;
  return node.operatorToken.kind === SyntaxKind.SlashToken || divides(node.left) || divides(node.right);
}

function holdsBits(written: ts.Expression): boolean {
  const node = withoutParentheses(written);
  if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) return /^0[box]/i.test(node.getText());
  if (ts.isPrefixUnaryExpression(node)) return BITWISE.has(node.operator);
  if (ts.isBinaryExpression(node))
    return BITWISE.has(node.operatorToken.kind) || holdsBits(node.left) || holdsBits(node.right);
  return isBitwiseName(ts.isCallExpression(node) ? node.expression : node);
}

function isUsedAsBits({ parent }: ts.Node): boolean {
  if (ts.isParenthesizedExpression(parent)) return isUsedAsBits(parent);
  if (ts.isPrefixUnaryExpression(parent)) return BITWISE.has(parent.operator);
  if (ts.isCallExpression(parent)) return isBitwiseName(parent.expression);
  if (ts.isVariableDeclaration(parent)) return isBitwiseName(parent.name);
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  if (kind === SyntaxKind.CaretToken) return holdsBits(parent) || isUsedAsBits(parent);
  return BITWISE.has(kind) || (kind === SyntaxKind.EqualsToken && isBitwiseName(parent.left));
}

function isBitwiseName(node: ts.Node): boolean {
  const name = node.getText();
  return BITWISE_NAME.test(name) || BITWISE_NAME.test(name.toLowerCase());
}
