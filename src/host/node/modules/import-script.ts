import { register } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Exports } from '../../host.js';

/** Starts a specifier that tells the hooks both what to import and where from, which `import()` alone cannot. */
export const IMPORT_FROM = 'ficklab-import:';

let hooked = false;
let instrumentation: string | undefined;

export function instrument(module: URL): void {
  process.setSourceMapsEnabled(true);
  instrumentation = module.href;
}

/**
 * Loads a user's TypeScript or JavaScript file. In it, and in the user's files that it imports, `[x, y, z]` works,
 * `'ficklab'` is this very library, and stack traces give the original lines. An edited file is loaded again.
 *
 * A file that cannot be parsed throws a SyntaxError whose message is `file:line:column: error: …`.
 */
export function importScript(path: string): Promise<Exports> {
  return importFrom(process.cwd(), pathToFileURL(resolve(path)).href);
}

export async function importFrom(folder: string, specifier: string): Promise<Exports> {
  if (!hooked) {
    hooked = true;
    process.setSourceMapsEnabled(true);
    register('./hooks.js', import.meta.url, { data: instrumentation });
  }
  const parent = pathToFileURL(join(folder, '/')).href;
  return (await import(IMPORT_FROM + JSON.stringify([specifier, parent]))) as Exports;
}
