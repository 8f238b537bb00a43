import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../host/files/whole-file.js';
import { PACKAGE_ROOT } from '../host/node/folders.js';
import { KERNEL } from './identity.js';

const LOGO = 'logo-svg.svg';

/** Homebrew and Snap delete a version's folder when they upgrade, and keep a link to the present one. */
const UPGRADED_PATHS = [
  [/\/Cellar\/([^/]+)\/[^/]+\//, '/opt/$1/'],
  [/(\/snap\/[^/]+)\/x?\d+\//, '$1/current/'],
] as const;

/** A path to the same program that an upgrade will not take away, if there is one. */
export function lastingPath(program: string): string {
  const links = UPGRADED_PATHS.map(([versioned, link]) => program.replace(versioned, link));
  const isLink = (path: string): boolean =>
    path !== program && existsSync(path) && realpathSync(path) === realpathSync(program);
  return links.find(isLink) ?? program;
}

/** Registers the kernel in one of Jupyter's data folders, and gives the kernel's own folder. */
export function installKernelspec(dataFolder: string): string {
  const template = (name: string): Buffer => readFileSync(join(PACKAGE_ROOT, 'kernelspec', name));
  const folder = join(dataFolder, 'kernels', KERNEL.name);
  // Whole paths, since Jupyter is often started with another PATH than the user's shell has.
  const argv = [lastingPath(process.execPath), join(PACKAGE_ROOT, 'dist', 'kernel', 'main.js'), '{connection_file}'];
  const spec = { ...(JSON.parse(template('kernel.json').toString()) as object), argv };
  writeWhole(join(folder, 'kernel.json'), [`${JSON.stringify(spec, null, 2)}\n`]);
  writeWhole(join(folder, LOGO), [template(LOGO)]);
  return folder;
}
