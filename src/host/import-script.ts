import { host } from '#host';
import { resolve } from './files/paths.js';
import type { Exports } from './host.js';

/**
 * Loads a user's TypeScript or JavaScript file. In it, and in the user's files that it imports, `[x, y, z]` works,
 * `'ficklab'` is this very library, and stack traces give the original lines. An edited file is loaded again.
 *
 * A file that cannot be parsed throws a SyntaxError whose message is `file:line:column: error: …`.
 */
export function importScript(path: string): Promise<Exports> {
  return host.modules.importFrom(resolve('.'), host.paths.toUrl(resolve(path)));
}
