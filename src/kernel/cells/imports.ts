import { host } from '#host';
import { isDynamicImport, ts } from '../../compiler/typescript.js';
import type { Exports } from '../../host/host.js';
import { importedNames } from './names.js';
import { callRuntime } from './runtime.js';

const { factory } = ts;

/** Makes `import()` start from the notebook's folder. */
export const dynamicImports: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const visit = (original: ts.Node): ts.Node => {
    const node = ts.visitEachChild(original, visit, context);
    return isDynamicImport(node) ? callRuntime('importModule', ...node.arguments) : node;
  };
  return (file) => ts.visitEachChild(file, visit, context);
};

/** `import a, { b } from 'm'` as `[a, b] = await importNames('m', 'default', 'b')`. */
export function importAsAssignment(declaration: ts.ImportDeclaration): ts.Expression {
  const names = importedNames(declaration);
  const exported = names.map(({ exported }) => factory.createStringLiteral(exported));
  return factory.createAssignment(
    factory.createArrayLiteralExpression(names.map(({ local }) => factory.createIdentifier(local))),
    factory.createAwaitExpression(callRuntime('importNames', declaration.moduleSpecifier, ...exported)),
  );
}

export async function importNames(folder: string, specifier: string, names: readonly string[]): Promise<unknown[]> {
  const module = await host.modules.importFrom(folder, specifier);
  // Node finds only some of the names of a CommonJS package; all of them are on its default export.
  const commonJs = module.default as Exports | undefined;
  return names.map((name) => (name === '*' ? module : name in module ? module[name] : commonJs?.[name]));
}
