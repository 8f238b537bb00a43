import * as posix from 'pathe';
import type { Paths } from '../host.js';

let workingFolder = '/';

export function enter(folder: string): void {
  workingFolder = paths.resolve(folder);
}

/** The root is that of JupyterLite's file browser. */
export const paths: Paths = {
  ...posix,
  sep: '/',
  resolve: (...parts) => posix.resolve(workingFolder, ...parts),
  relative: (from, to) => posix.relative(paths.resolve(from), paths.resolve(to)),
  fromUrl: (url) => decodeURIComponent(new URL(url).pathname),
  toUrl: (path) => `file://${paths.resolve(path).split('/').map(encodeURIComponent).join('/')}`,
};
