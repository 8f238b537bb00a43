/** Which imports are of the user's own files, and the URLs that those get. */
import type { ResolveFnOutput, ResolveHookContext } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { withExtension } from '../../files/find-file.js';
import { IMPORT_FROM } from './import-from.js';
import { Versions } from './versions.js';

const LIBRARY_FOLDER = new URL('../../../', import.meta.url).href;
const VERSION_QUERY = '?ficklab-version=';
const versions = new Versions();

/** A hook's work before and after Node's own, which takes an `await` in one kind of hook and none in the other. */
interface Resolution {
  readonly request: [specifier: string, context: ResolveHookContext];
  found(resolved: ResolveFnOutput): ResolveFnOutput;
  failed(): void;
}

export function resolutionOf(specifier: string, context: ResolveHookContext): Resolution {
  if (specifier.startsWith(IMPORT_FROM)) {
    const [wanted, parentURL] = JSON.parse(specifier.slice(IMPORT_FROM.length)) as [string, string];
    return userImport(wanted, { ...context, parentURL });
  }
  return context.parentURL?.includes(VERSION_QUERY) ? userImport(specifier, context) : leftToNode(specifier, context);
}

/** The path behind a URL that is to be compiled. */
export function scriptAt(url: string): string | undefined {
  const path = url.startsWith('file:') && url.includes(VERSION_QUERY) ? fileURLToPath(url) : '';
  return /\.m?[jt]s$/.test(path) ? path : undefined;
}

function leftToNode(...request: Resolution['request']): Resolution {
  return { request, found: (resolved) => resolved, failed: () => {} };
}

function userImport(specifier: string, context: ResolveHookContext): Resolution {
  if (specifier === 'ficklab') return leftToNode(`${LIBRARY_FOLDER}index.js`, context);
  const importer = fileURLToPath(context.parentURL!);
  return {
    request: [withExtension(specifier, importer) ?? specifier, context],
    found(resolved) {
      if (!isUserFile(resolved.url, specifier)) return resolved;
      const path = fileURLToPath(resolved.url);
      return {
        url: pathToFileURL(path).href + VERSION_QUERY + versions.of(path, importer),
        importAttributes: path.endsWith('.json') ? { type: 'json' } : context.importAttributes,
      };
    },
    // Node remembers a failure too, and the missing file may yet be written.
    failed: () => versions.forget(importer),
  };
}

/** Installed packages are left to Node, except for TypeScript that is named by its path, which Node cannot run. */
function isUserFile(url: string, specifier: string): boolean {
  if (!/^file:.*\.(m?[jt]s|json)$/.test(url) || url.startsWith(LIBRARY_FOLDER)) return false;
  return !url.includes('/node_modules/') || (/^(\.|file:)/.test(specifier) && url.endsWith('ts'));
}
