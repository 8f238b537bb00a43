import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Files } from '../host.js';

/** The ending of a file that is still being written. Only a killed process leaves one behind. */
export const PARTIAL = '.ficklab-partial';

let passingRoot: string | undefined;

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
      fs.renameSync(partial, path);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  },
  async replaceGradually(path, chunks) {
    const partial = partialFor(path);
    try {
      await fs.promises.writeFile(partial, chunks, { flush: true });
      fs.renameSync(partial, path);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  },
  makeFolder: (path) => void fs.mkdirSync(path, { recursive: true }),
  write: (path, contents, mode) => fs.writeFileSync(path, contents, { flag: mode }),
  truncate: (path, length) => fs.truncateSync(path, length),
  remove: (path) => fs.rmSync(path, { recursive: true, force: true }),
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

/** Where a file is written before it takes its name. This makes its folder. */
function partialFor(path: string): string {
  fs.mkdirSync(dirname(path), { recursive: true });
  return join(dirname(path), `.${basename(path)}.${process.pid}${PARTIAL}`);
}
