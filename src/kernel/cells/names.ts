import { ts } from '../../compiler/typescript.js';

/** The names in a plain name or a destructuring pattern. */
export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].filter(ts.isBindingElement).flatMap((element) => boundNames(element.name));
}

/** The names that a statement brings into its block, of values and of types alike. */
export function declaredNames(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return declaredNames(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return node.declarations.flatMap(({ name }) => boundNames(name));
  if (ts.isImportDeclaration(node)) return importedNames(node).map(({ local }) => local);
  const isNamed =
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node);
  return isNamed && node.name ? [node.name.text] : [];
}

/** What an import binds. The whole module is exported as `*`. */
export function importedNames({ importClause }: ts.ImportDeclaration): { local: string; exported: string }[] {
  const { name, namedBindings: bindings } = importClause ?? {};
  const names = name ? [{ local: name.text, exported: 'default' }] : [];
  if (!bindings) return names;
  if (ts.isNamespaceImport(bindings)) return [...names, { local: bindings.name.text, exported: '*' }];
  return names.concat(
    bindings.elements.map(({ name, propertyName = name }) => ({ local: name.text, exported: propertyName.text })),
  );
}

/** The names that a cell declares only by a `var` inside a block or a loop. */
export function liftedNames(cell: ts.SourceFile): string[] {
  const own = cell.statements.flatMap(declaredNames);
  return [...new Set(varNames(cell))].filter((name) => !own.includes(name));
}

function varNames(node: ts.Node): string[] {
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return [];
  if (ts.isVariableDeclarationList(node)) return node.flags & ts.NodeFlags.BlockScoped ? [] : declaredNames(node);
  return children(node).flatMap(varNames);
}

/** The outer names that `node` may use. It errs towards too many. */
export function freeNames(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isPropertyAccessExpression(node)) return freeNames(node.expression);
  const own = new Set(namesScopedTo(node));
  return [...new Set(children(node).flatMap(freeNames))].filter((name) => !own.has(name));
}

/** The outer names that the functions and classes in `node` may use, whenever they come to be called. */
export function capturedNames(node: ts.Node): string[] {
  return ts.isFunctionLike(node) || ts.isClassLike(node) ? freeNames(node) : children(node).flatMap(capturedNames);
}

function namesScopedTo(node: ts.Node): string[] {
  if (ts.isFunctionLike(node)) return node.parameters.flatMap(({ name }) => boundNames(name));
  const isScope = ts.isBlock(node) || ts.isIterationStatement(node, false);
  return isScope ? children(node).flatMap(declaredNames) : [];
}

function children(node: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  node.forEachChild((child) => void nodes.push(child));
  return nodes;
}
