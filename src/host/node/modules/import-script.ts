import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Exports } from '../../host.js';
import { IMPORT_FROM } from './import-from.js';

/** From this version of Node on, `register` is deprecated. */
const HOOKS_IN_THREAD_FROM = 26;

let hooked: Promise<void> | undefined;
let instrumentation: string | undefined;

export function instrument(module: URL): void {
  process.setSourceMapsEnabled(true);
  instrumentation = module.href;
}

export async function importFrom(folder: string, specifier: string): Promise<Exports> {
  await (hooked ??= hook());
  const parent = pathToFileURL(join(folder, '/')).href;
  return (await import(IMPORT_FROM + JSON.stringify([specifier, parent]))) as Exports;
}

async function hook(): Promise<void> {
  process.setSourceMapsEnabled(true);
  if (parseInt(process.versions.node) < HOOKS_IN_THREAD_FROM)
    register('./hooks.js', import.meta.url, { data: instrumentation });
  else await (await import('./hooks-in-thread.js')).registerInThread(instrumentation);
}
