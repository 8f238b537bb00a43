/** The hooks for `module.register`, which run on a thread of their own. */
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { resolutionOf, scriptAt } from './user-files.js';

let instrumentation: string | undefined;

export const initialize: InitializeHook<string | undefined> = (module) => {
  instrumentation = module;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const resolution = resolutionOf(specifier, context);
  try {
    return resolution.found(await nextResolve(...resolution.request));
  } catch (error) {
    resolution.failed();
    throw error;
  }
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const path = scriptAt(url);
  if (path === undefined) return nextLoad(url, context);
  const { scriptCompiler } = await import('./compile-script.js');
  const source = (await scriptCompiler(instrumentation))(path, url);
  return source === undefined ? nextLoad(url, context) : { format: 'module', source, shortCircuit: true };
};
