import module, { type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import { scriptCompiler } from './compile-script.js';
import { resolutionOf, scriptAt } from './user-files.js';

type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

/** The types of Node 20 lack it. */
interface Modules {
  registerHooks(hooks: { resolve: Hook<ResolveHookContext, ResolveFnOutput>; load: Hook<object, LoadFnOutput> }): void;
}

/** The same as `hooks.ts`, for `module.registerHooks`, whose hooks run on this thread and cannot wait. */
export async function registerInThread(instrumentation: string | undefined): Promise<void> {
  const compile = await scriptCompiler(instrumentation);
  (module as unknown as Modules).registerHooks({
    resolve(specifier, context, nextResolve) {
      const resolution = resolutionOf(specifier, context);
      try {
        return resolution.found(nextResolve(...resolution.request));
      } catch (error) {
        resolution.failed();
        throw error;
      }
    },
    load(url, context, nextLoad) {
      const path = scriptAt(url);
      const source = path && compile(path, url);
      return source === undefined ? nextLoad(url, context) : { format: 'module', source, shortCircuit: true };
    },
  });
}
