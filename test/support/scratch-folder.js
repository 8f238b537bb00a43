import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let root;

/** A new folder far from any node_modules, holding `files` (text by relative path). It goes when the process ends. */
export function scratchFolder(files = {}) {
  if (root === undefined) {
    root = realpathSync.native(mkdtempSync(join(tmpdir(), 'ficklab-')));
    process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  }
  const folder = mkdtempSync(join(root, 'scratch-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
