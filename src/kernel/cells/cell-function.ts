import { ts } from '../../compiler/typescript.js';
import { importAsAssignment } from './imports.js';
import { boundNames } from './names.js';

const { factory } = ts;
const HAND_BACK = '__ficklabHandBack';

/** A compiled cell. It works on copies of some variables, and hands their values back however it ends. */
export type CellFunction = (handBack: (...values: unknown[]) => void, ...borrowed: unknown[]) => Promise<unknown>;

/**
 * Turns a cell into the source of a {@link CellFunction} that gives the value of the last expression. Declarations
 * become assignments, since the variables outlive the cell.
 */
export function cellFunction(borrowed: readonly string[]): ts.TransformerFactory<ts.SourceFile> {
  return () => (file) => {
    const statements = file.statements.filter(
      (node) => !ts.isExportDeclaration(node) && node.kind !== ts.SyntaxKind.NotEmittedStatement,
    );
    const last = statements.at(-1);
    const body = [
      ...statements.filter(ts.isFunctionDeclaration),
      ...statements.filter(ts.isImportDeclaration),
      ...statements.filter((node) => !ts.isFunctionDeclaration(node) && !ts.isImportDeclaration(node)),
    ].flatMap((node) =>
      node === last && isValue(node) ? factory.createReturnStatement(node.expression) : plain(node),
    );

    const handBack = factory.createCallExpression(identifier(HAND_BACK), undefined, borrowed.map(identifier));
    const guarded = factory.createTryStatement(
      block(body),
      undefined,
      block([factory.createExpressionStatement(handBack)]),
    );
    const cell = arrow([HAND_BACK, ...borrowed], block([guarded]), [
      factory.createModifier(ts.SyntaxKind.AsyncKeyword),
    ]);
    return factory.updateSourceFile(file, [factory.createExpressionStatement(cell)]);
  };
}

/** Enums and namespaces are expression statements too by now, but were not written as such. */
function isValue(node: ts.Statement): node is ts.ExpressionStatement {
  return ts.isExpressionStatement(node) && ts.isExpressionStatement(ts.getOriginalNode(node));
}

function plain(node: ts.Statement): ts.Statement[] {
  const statements = asExpressions(node)?.map((expression) => factory.createExpressionStatement(expression));
  return statements?.map((statement) => ts.setSourceMapRange(statement, node)) ?? [node];
}

function asExpressions(node: ts.Statement): ts.Expression[] | undefined {
  if (ts.isImportDeclaration(node)) return [importAsAssignment(node)];
  if (ts.isExportAssignment(node)) return [node.expression];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.map(variableAssignment);
  if (ts.isClassDeclaration(node)) {
    const value = factory.createClassExpression(undefined, node.name, undefined, node.heritageClauses, node.members);
    return [node.name ? factory.createAssignment(node.name, value) : value];
  }
  if (ts.isFunctionDeclaration(node) && node.body) {
    const { asteriskToken, parameters, body } = node;
    const modifiers = ts.getModifiers(node)?.filter(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
    const value = factory.createFunctionExpression(
      modifiers,
      asteriskToken,
      undefined,
      [],
      parameters,
      undefined,
      body,
    );
    return [node.name ? factory.createAssignment(node.name, value) : value];
  }
  return undefined;
}

/** A pattern does its work as a parameter: `const { a, b } = v` becomes `[a, b] = (({ a, b }) => [a, b])(v)`. */
function variableAssignment({ name, initializer = factory.createVoidZero() }: ts.VariableDeclaration): ts.Expression {
  if (ts.isIdentifier(name)) return factory.createAssignment(name, initializer);
  const names = factory.createArrayLiteralExpression(boundNames(name).map(identifier));
  return factory.createAssignment(names, factory.createCallExpression(arrow([name], names), undefined, [initializer]));
}

function arrow(names: (string | ts.BindingName)[], body: ts.ConciseBody, modifiers?: ts.Modifier[]): ts.Expression {
  const parameters = names.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
  return factory.createArrowFunction(modifiers, undefined, parameters, undefined, undefined, body);
}

function block(statements: readonly ts.Statement[]): ts.Block {
  return factory.createBlock(statements, true);
}

function identifier(name: string): ts.Identifier {
  return factory.createIdentifier(name);
}
