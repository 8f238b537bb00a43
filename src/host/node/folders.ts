import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PACKAGE_ROOT = fileURLToPath(new URL('../../../', import.meta.url));

/** A clone is the user's to write in. An installed package, which has no TypeScript, is not. */
export function isClone(): boolean {
  return existsSync(join(PACKAGE_ROOT, 'src', 'index.ts'));
}

/** Where this system keeps one user's data for a program. */
export function userDataFolder(program: string): string {
  const { APPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library', program);
  if (process.platform === 'win32') return join(APPDATA || homedir(), program);
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), program.toLowerCase());
}
