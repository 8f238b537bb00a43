import { host } from '#host';
import { readText } from '../../host/files/text.js';
import { declaredNames } from '../cells/names.js';
import { descendants, parse, ts } from '../../compiler/typescript.js';

/** The declarations that the first cell starts from: every name of the library and of the notebook's own functions. */
export function prelude(): string {
  return ['index', 'kernel/globals']
    .map((module) => `import { ${exportedNames(module).join(', ')} } from 'ficklab/dist/${module}';\n`)
    .join('');
}

/** Read from the typings, since names of types leave no trace in the module itself. */
function exportedNames(module: string): string[] {
  const typings = parse(readText(host.paths.join(host.packageRoot, 'dist', `${module}.d.ts`)));
  const passedOn = descendants(typings).filter((node) => ts.isExportSpecifier(node) || ts.isNamespaceExport(node));
  const own = typings.statements.filter((node) => node.getFirstToken()?.kind === ts.SyntaxKind.ExportKeyword);
  return [...new Set([...passedOn.map(({ name }) => name.text), ...own.flatMap(declaredNames)])];
}
