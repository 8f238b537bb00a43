/** Node's module hooks for the user's own files. They run on a thread of their own. */
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { withExtension } from '../../files/find-file.js';
import { readText } from '../../files/text.js';
import type { CompileOptions } from '../../../compiler/compile.js';
import { IMPORT_FROM } from './import-script.js';
import { Versions } from './versions.js';

const LIBRARY_FOLDER = new URL('../../../', import.meta.url).href;
const SCRIPT = /\.m?[jt]s$/;
const VERSION_QUERY = '?ficklab-version=';
const versions = new Versions();
let instrumentation: string | undefined;

export const initialize: InitializeHook<string | undefined> = (module) => {
  instrumentation = module;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  if (specifier.startsWith(IMPORT_FROM)) {
    const [wanted, parentURL] = JSON.parse(specifier.slice(IMPORT_FROM.length)) as [string, string];
    return resolveUserImport(wanted, { ...context, parentURL }, nextResolve);
  }
  const fromScript = context.parentURL?.includes(VERSION_QUERY);
  return fromScript ? resolveUserImport(specifier, context, nextResolve) : nextResolve(specifier, context);
};

const resolveUserImport: ResolveHook = async (specifier, context, nextResolve) => {
  if (specifier === 'ficklab') return nextResolve(`${LIBRARY_FOLDER}index.js`, context);
  const importer = fileURLToPath(context.parentURL!);
  try {
    const resolved = await nextResolve(withExtension(specifier, importer) ?? specifier, context);
    if (!isUserFile(resolved.url, specifier)) return resolved;
    const path = fileURLToPath(resolved.url);
    return {
      url: pathToFileURL(path).href + VERSION_QUERY + versions.of(path, importer),
      importAttributes: path.endsWith('.json') ? { type: 'json' } : context.importAttributes,
    };
  } catch (error) {
    // Node remembers a failure too, and the missing file may yet be written.
    versions.forget(importer);
    throw error;
  }
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const path = url.includes(VERSION_QUERY) ? fileURLToPath(url) : undefined;
  if (path === undefined || !SCRIPT.test(path)) return nextLoad(url, context);

  const [{ compile, formatProblems, formatWarnings }, { parse, ts }] = await Promise.all([
    import('../../../compiler/compile.js'),
    import('../../../compiler/typescript.js'),
  ]);
  const file = parse(readText(path));
  const mayBeCommonJs = path.endsWith('.js') && !ts.isExternalModule(file);
  if (mayBeCommonJs) return nextLoad(url, context);

  const { transformers } = (instrumentation ? await import(instrumentation) : {}) as Partial<CompileOptions>;
  const { code, problems } = compile(file, { url: pathToFileURL(path).href, transformers });
  if (problems.length > 0) {
    const message = formatProblems(problems, file, path);
    throw Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
  }
  return { format: 'module', source: code + warningImport(formatWarnings(file, path), url), shortCircuit: true };
};

/** This thread's output reaches no notebook cell, so the script prints its warnings. An import runs first and moves no line. */
function warningImport(warnings: string, url: string): string {
  if (!warnings) return '';
  const source = `console.warn(${JSON.stringify(warnings)}); // ${url}`;
  return `\nimport "data:text/javascript,${encodeURIComponent(source)}";`;
}

/** Installed packages are left to Node, except for TypeScript that is named by its path, which Node cannot run. */
function isUserFile(url: string, specifier: string): boolean {
  if (!/^file:.*\.(m?[jt]s|json)$/.test(url) || url.startsWith(LIBRARY_FOLDER)) return false;
  return !url.includes('/node_modules/') || (/^(\.|file:)/.test(specifier) && url.endsWith('ts'));
}
