/** The thread that holds tslab's converter, so that the kernel answers while the converter is still loading. */
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type { Diagnostic } from 'tslab/dist/converter.js';
import { mentionsNode, WITH_NODE, WITHOUT_NODE } from './ambient.js';
import { adaptFileSystem } from './file-system.js';
import { optionHelp, textOf } from './option-help.js';

export interface Conversion {
  readonly diagnostics: Diagnostic[];
  /** The types of all cells so far. Absent if there is any diagnostic. */
  readonly declarations?: string;
}

export interface Candidate {
  readonly name: string;
  readonly kind: string;
}

export type ConverterMethods = typeof methods;

const require = createRequire(import.meta.url);
const reportEdits = adaptFileSystem(workerData as string);
const { createConverter } = require('tslab/dist/converter.js') as typeof import('tslab/dist/converter.js');
const converter = createConverter();

let ambient: string | undefined;

function provideGlobals(code: string): void {
  const needed = ambient === WITH_NODE || mentionsNode(code) ? WITH_NODE : WITHOUT_NODE;
  if (needed !== ambient) converter.addModule('__ambient__', (ambient = needed));
}

const methods = {
  convert(declarations: string, code: string): Conversion {
    const { diagnostics, declOutput } = converter.convert(declarations, code);
    return { diagnostics, declarations: declOutput };
  },

  complete(declarations: string, code: string, offset: number): Candidate[] {
    const entries = converter.complete(declarations, code, offset).original?.entries ?? [];
    return entries
      .toSorted((a, b) => a.sortText.localeCompare(b.sortText) || a.name.localeCompare(b.name))
      .map(({ name, kind }) => ({ name, kind }));
  },

  inspect(declarations: string, code: string, offset: number): string | undefined {
    const info = converter.inspect(declarations, code, offset);
    if (!info) return undefined;
    const callee = code.slice(0, info.textSpan.start + info.textSpan.length);
    const options = optionHelp(converter, declarations, callee, info.displayParts ?? []);
    const tags = (info.tags ?? []).map(({ name, text }) => `@${name} ${textOf(text)}`).join('\n');
    return [textOf(info.displayParts), textOf(info.documentation), tags, options].filter(Boolean).join('\n\n');
  },
};

parentPort!.on('message', ([method, ...values]: [keyof ConverterMethods, string, string, number]) => {
  try {
    reportEdits();
    provideGlobals(values[1]);
    parentPort!.postMessage({ result: methods[method](...values) });
  } catch (error) {
    parentPort!.postMessage({ error });
  }
});
