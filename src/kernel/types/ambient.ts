/** The globals that the converter does not know of. Node's full typings triple the time of a check, so they wait until a cell needs them. */
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { runInNewContext } from 'node:vm';

const LANGUAGE = `
  var WebAssembly: any;
  interface Array<T> {
    findLast(test: (value: T, index: number, array: T[]) => unknown): T | undefined;
    findLastIndex(test: (value: T, index: number, array: T[]) => unknown): number;
    toReversed(): T[];
    toSorted(compare?: (a: T, b: T) => number): T[];
    toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];
    with(index: number, value: T): T[];
  }
  interface ReadonlyArray<T>
    extends Pick<T[], 'findLast' | 'findLastIndex' | 'toReversed' | 'toSorted' | 'toSpliced' | 'with'> {}`;

const CONSOLE = `var console: { ${Object.keys(console)
  .map((name) => `${name}(...values: any[]): any`)
  .join('; ')} };`;
const NODE_TYPINGS = dirname(createRequire(import.meta.url).resolve('@types/node/package.json'));

export const WITHOUT_NODE = `declare global { ${LANGUAGE} ${CONSOLE} }`;
export const WITH_NODE = `import ${JSON.stringify(NODE_TYPINGS)}; declare global { ${LANGUAGE} }`;

const languageGlobals = runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[];
const nodeGlobals = new Set([...Object.getOwnPropertyNames(globalThis), 'require', 'NodeJS']);
for (const name of languageGlobals) nodeGlobals.delete(name);

/** Whether code may use one of Node's globals or modules. */
export function mentionsNode(code: string): boolean {
  const words = code.match(/\w+/g) ?? [];
  const quoted = code.match(/(?<=['"])[\w:/]+(?=['"])/g) ?? [];
  return words.some((word) => nodeGlobals.has(word)) || quoted.some(isBuiltin);
}
