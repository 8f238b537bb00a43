import type { Edit } from './edited-text.js';
import { descendants, ts } from './typescript.js';

/**
 * The edits that give `thing[x, y, z]` its meaning, where JavaScript would read `thing[z]`.
 *
 * A read becomes `thing.get(x, y, z)`, a plain assignment `thing.set(x, y, z, value)`, and any other write goes to
 * `thing.at(x, y, z).value`. Each index is evaluated once, and no line moves.
 */
export function siteIndexingEdits(file: ts.SourceFile): Edit[] {
  return siteAccesses(file).flatMap(editsFor);
}

/** The accesses with more indices than a lattice has axes. */
export function overIndexed(file: ts.SourceFile): ts.Node[] {
  return siteAccesses(file)
    .filter((access) => indexCount(indexList(access)) > 3)
    .map(indexList);
}

function siteAccesses(file: ts.SourceFile): ts.ElementAccessExpression[] {
  return descendants(file)
    .filter(ts.isElementAccessExpression)
    .filter((access) => indexCount(indexList(access)) > 1);
}

/** Formatters print `thing[(x, y, z)]`, which means the same. */
function indexList({ argumentExpression: list }: ts.ElementAccessExpression): ts.Expression {
  return ts.isParenthesizedExpression(list) ? list.expression : list;
}

function indexCount(list: ts.Expression): number {
  const isList = ts.isBinaryExpression(list) && list.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isList ? indexCount(list.left) + 1 : 1;
}

function editsFor(access: ts.ElementAccessExpression): Edit[] {
  const open = access.getChildren().find(({ kind }) => kind === ts.SyntaxKind.OpenBracketToken);
  const close = access.getLastToken();
  if (!open || close?.kind !== ts.SyntaxKind.CloseBracketToken) return [];

  const list = indexList(access);
  const { pos, end } = access.argumentExpression;
  const parentheses = [
    { start: list.pos - 1, end: list.pos, text: '' },
    { start: end - 1, end, text: '' },
  ];
  const call = (method: string, closing: string): Edit[] => [
    replace(open, `${access.questionDotToken ? '' : '.'}${method}(`),
    ...(list.pos === pos ? [] : parentheses),
    replace(close, closing),
  ];

  const { parent } = access;
  if (indexCount(list) === 3 && isPlainAssignment(parent) && parent.left === access) {
    return [...call('set', ','), replace(parent.operatorToken, ''), { start: parent.end, text: ')' }];
  }
  return isWritten(access) ? call('at', ').value') : call('get', ')');
}

function replace(token: ts.Node, text: string): Edit {
  return { start: token.getStart(), end: token.end, text };
}

/** An `=` whose own value nobody uses. */
function isPlainAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isExpressionStatement(node.parent)
  );
}

function isWritten(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  return passesWritesOn.some((is) => is(parent)) && isWritten(parent);
}

/** Wrappers and the parts of a destructuring pattern: what they hold is written if they are. */
const passesWritesOn: readonly ((node: ts.Node) => boolean)[] = [
  ts.isParenthesizedExpression,
  ts.isNonNullExpression,
  ts.isAsExpression,
  ts.isArrayLiteralExpression,
  ts.isObjectLiteralExpression,
  ts.isPropertyAssignment,
  ts.isSpreadElement,
  ts.isSpreadAssignment,
];
