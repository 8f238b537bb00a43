import type { CompileOptions } from '../../compiler/compile.js';
import type { Exports, Modules } from '../host.js';
import { paths } from './paths.js';
import { noteCompiled, stackOf } from './stacks.js';
import type { UserModules } from './user-modules.js';

declare function importScripts(url: string): void;

let instrumentation: CompileOptions['transformers'];
let userModules: Promise<UserModules> | undefined;

export const modules: Modules = {
  async importFrom(folder, specifier) {
    userModules ??= import('./user-modules.js').then(({ UserModules }) => new UserModules(instrumentation));
    return (await import((await userModules).urlOf(specifier, [paths.join(folder, '/')]))) as Exports;
  },
  instrument: (_, transformers) => void (instrumentation = transformers),
  noteCompiled,
  stackOf,
  // Only `eval` gives a value, and only a script of its own leaves its `let` and `const` behind.
  runScript(code) {
    // eslint-disable-next-line no-eval
    if (!/^(let|const) /.test(code)) return globalThis.eval(code) as unknown;
    const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
    try {
      return importScripts(url);
    } finally {
      URL.revokeObjectURL(url);
    }
  },
};
