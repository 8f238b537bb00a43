import { register } from 'node:module';
import { join } from 'node:path';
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

export async function importFrom(folder: string, specifier: string): Promise<Exports> {
  if (!hooked) {
    hooked = true;
    process.setSourceMapsEnabled(true);
    register('./hooks.js', import.meta.url, { data: instrumentation });
  }
  const parent = pathToFileURL(join(folder, '/')).href;
  return (await import(IMPORT_FROM + JSON.stringify([specifier, parent]))) as Exports;
}
