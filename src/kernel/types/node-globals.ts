import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { runInNewContext } from 'node:vm';
import { CONSOLE, LANGUAGE } from './ambient.js';

const NODE_TYPINGS = dirname(createRequire(import.meta.url).resolve('@types/node/package.json'));
const WITHOUT_NODE = `declare global { ${LANGUAGE} ${CONSOLE} }`;
const WITH_NODE = `import ${JSON.stringify(NODE_TYPINGS)}; declare global { ${LANGUAGE} }`;

const languageGlobals = runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[];
const nodeGlobals = new Set([...Object.getOwnPropertyNames(globalThis), 'require', 'NodeJS']);
for (const name of languageGlobals) nodeGlobals.delete(name);

let needsNode = false;

/** Node's full typings triple the time of a check, so they wait until a cell needs them. */
export function nodeGlobalsFor(code: string): string {
  needsNode ||= mentionsNode(code);
  return needsNode ? WITH_NODE : WITHOUT_NODE;
}

/** Whether code may use one of Node's globals or modules. */
function mentionsNode(code: string): boolean {
  const words = code.match(/\w+/g) ?? [];
  const quoted = code.match(/(?<=['"])[\w:/]+(?=['"])/g) ?? [];
  return words.some((word) => nodeGlobals.has(word)) || quoted.some(isBuiltin);
}
