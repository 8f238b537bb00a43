import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Files } from '../host.js';

/** The ending of a file that is still being written. Only a killed process leaves one behind. */
export const PARTIAL = '.ficklab-partial';

let passingRoot: string | undefined;

/** Each wait for a file that is held. A virus scanner or an indexer lets go within moments; a spreadsheet does not. */
const WAITS_MS = [10, 20, 50, 100, 200, 500, 1000, 1000];

export const files: Files = {
  exists: (path) => fs.existsSync(path),
  stat: (path) => fs.statSync(path),
  list: (folder) => fs.readdirSync(folder),
  read: (path) => fs.readFileSync(path),
  replace(path, chunks) {
    const partial = partialFor(path);
    const file = fs.openSync(partial, 'w');
    try {
      try {
        for (const chunk of chunks) fs.writeFileSync(file, chunk);
        fs.fsyncSync(file);
      } finally {
        fs.closeSync(file);
      }
      rename(partial, path);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  },
  async replaceGradually(path, chunks) {
    const partial = partialFor(path);
    try {
      await fs.promises.writeFile(partial, chunks, { flush: true });
      rename(partial, path);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  },
  makeFolder: (path) => void fs.mkdirSync(path, { recursive: true }),
  write: (path, contents, mode) => fs.writeFileSync(path, contents, { flag: mode }),
  truncate: (path, length) => fs.truncateSync(path, length),
  remove: (path) => fs.rmSync(path, { recursive: true, force: true, maxRetries: 5 }),
  touch: (path, seconds) => fs.utimesSync(path, seconds, seconds),
  passingFolder() {
    if (passingRoot === undefined) {
      const root = (passingRoot = fs.mkdtempSync(join(tmpdir(), 'ficklab-passing-')));
      process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
    }
    return fs.mkdtempSync(join(passingRoot, 'folder-'));
  },
  enter: (folder) => process.chdir(folder),
};

/** Windows, and a share that it serves, replace no file that a program has open. */
function rename(from: string, to: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!isHeld(error as NodeJS.ErrnoException, to)) throw error;
      if (attempt === WAITS_MS.length) throw Object.assign(error as Error, { code: 'EBUSY' });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAITS_MS[attempt]);
    }
  }
}

function isHeld({ code }: NodeJS.ErrnoException, path: string): boolean {
  if (process.platform !== 'win32' || (code !== 'EPERM' && code !== 'EACCES')) return code === 'EBUSY';
  return !fs.statSync(path, { throwIfNoEntry: false })?.isDirectory();
}

/** Where a file is written before it takes its name. This makes its folder. */
function partialFor(path: string): string {
  fs.mkdirSync(dirname(path), { recursive: true });
  return join(dirname(path), `.${basename(path)}.${process.pid}${PARTIAL}`);
}
