import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';

const WAIT_MILLISECONDS = 200;
const STALE_MILLISECONDS = 15 * 60_000;

/** Works on a folder while no other process does. The points of a sweep all come to need a package at the same moment. */
export function whileLocked(folder: string, work: () => unknown): void {
  const lock = join(folder, 'ficklab.lock');
  // If the folder cannot be written, the work says so better.
  while (attempt(lock) === 'EEXIST') {
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAIT_MILLISECONDS);
  }
  try {
    work();
  } finally {
    codeOf(() => rmSync(lock));
  }
}

function attempt(lock: string): string | undefined {
  if (codeOf(() => mkdirSync(join(lock, '..'), { recursive: true }))) return undefined;
  return codeOf(() => writeFileSync(lock, `${hostname()} ${process.pid}`, { flag: 'wx' }));
}

function isAbandoned(lock: string): boolean {
  try {
    const [host, pid] = readFileSync(lock, 'utf8').split(' ');
    if (host === hostname() && codeOf(() => process.kill(Number(pid), 0)) === 'ESRCH') return true;
    return Date.now() - statSync(lock).mtimeMs > STALE_MILLISECONDS;
  } catch {
    return false;
  }
}

function codeOf(act: () => unknown): string | undefined {
  try {
    act();
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}
