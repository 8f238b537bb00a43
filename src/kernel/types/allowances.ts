/** Edits that make the converter accept what is right in a cell. It alone sees them. */
import type { Edit } from '../../compiler/edited-text.js';
import { siteIndexingEdits } from '../../compiler/site-indexing.js';
import { descendants, isDynamicImport, ts } from '../../compiler/typescript.js';

export function standingAllowances(cell: ts.SourceFile): Edit[] {
  return [
    ...siteIndexingEdits(cell),
    ...cell.statements.flatMap(withoutExport),
    ...unresolvedModules(cell),
    ...descendants(cell).filter(ts.isClassLike).flatMap(ownMembersWithOurNames),
  ];
}

/** Steppables gained these after scripts could be using the names for members of their own. */
const LATER_NAMES =
  /^((invariantD|d)istance(Vector)?|clusters|clusterList|cellVelocity|vectorNorm|sbml|units|getTypeName)$/;

/** Declares such a member as `any`, so that it fits the inherited one, and moves its own declaration aside. */
function ownMembersWithOurNames(owner: ts.ClassLikeDeclaration): Edit[] {
  if (!owner.heritageClauses) return [];
  const isLater = (name?: ts.Node): name is ts.Identifier =>
    !!name && ts.isIdentifier(name) && LATER_NAMES.test(name.text);
  const declared = owner.members
    .filter((member) => !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static))
    .map(({ name }) => name)
    .filter(isLater);
  const parameters = owner.members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => parameters.filter(({ name, modifiers }) => modifiers && isLater(name)));
  const assigned = descendants(owner)
    .filter(ts.isPropertyAccessExpression)
    .filter(
      (access) => access.expression.kind === ts.SyntaxKind.ThisKeyword && isLater(access.name) && isAssigned(access),
    );
  const names = new Set(
    [...declared, ...[...parameters, ...assigned].map(({ name }) => name)].map((name) => name.getText()),
  );
  return [
    ...[...names].map((name) => ({ start: owner.members.pos, text: `\n// @ts-ignore\n${name}: any;\n` })),
    ...declared.map(({ end }) => ({ start: end, text: '$own' })),
    ...parameters.map((parameter) => ({ start: parameter.getStart(), end: parameter.name.getStart(), text: '' })),
  ];
}

/**
 * Declares each member that a class assigns as `this.name = …` without declaring it, as Python lets one do.
 * `unknownAt` holds the offsets of the members that the converter did not find.
 */
export function undeclaredMembers(cell: ts.SourceFile, unknownAt: ReadonlySet<number>): Edit[] {
  const edits = descendants(cell)
    .filter(ts.isPropertyAccessExpression)
    .filter((access) => access.expression.kind === ts.SyntaxKind.ThisKeyword && unknownAt.has(access.name.getStart()))
    .filter(isAssigned)
    .flatMap((access) => {
      const owner = ts.findAncestor(access, ts.isClassLike);
      return owner ? [{ start: owner.members.pos, text: `${access.name.text}: any;` }] : [];
    });
  return [...new Map(edits.map((edit) => [edit.start + edit.text, edit])).values()];
}

/** `+=` does not count: it would read a member that nothing has set. */
function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isArrayLiteralExpression(parent)) return isAssigned(parent);
  const operators = [ts.SyntaxKind.EqualsToken, ts.SyntaxKind.QuestionQuestionEqualsToken];
  return ts.isBinaryExpression(parent) && parent.left === node && operators.includes(parent.operatorToken.kind);
}

/** The converter exports every name itself. */
function withoutExport(statement: ts.Statement): Edit[] {
  const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
  return modifiers
    .filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword)
    .map((modifier) => ({ start: modifier.getStart(), end: modifier.end, text: '' }));
}

/** Node finds modules that the converter does not, so it is left to Node to say that one is missing. */
function unresolvedModules(cell: ts.SourceFile): Edit[] {
  return descendants(cell)
    .filter(ts.isStringLiteral)
    .filter(({ parent }) => ts.isImportDeclaration(parent) || isDynamicImport(parent))
    .map((specifier) => ({ start: specifier.getStart(), text: '\n// @ts-ignore\n' }));
}
