import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { host } from '#host';
import { FileError } from '../host/files/file-error.js';
import { isFile, namesIn } from '../host/files/find-file.js';
import { removeWhole, writeWhole } from '../host/files/whole-file.js';
import { KERNEL } from '../jupyter/identity.js';
import { handOut, type Edition } from '../notebooks/editions.js';
import { RefusedError } from '../project/refused-error.js';
import { bundleKernel } from './bundle.js';
import type { Contents } from './contents.js';
import { buildLite, pythonWithLite } from './lite.js';
import { writeManual } from './manual.js';

/** Builds a site in `out`, in place of an earlier one. What else is beside that, such as `.git`, stays. */
export async function buildSite(out: string, contents: Contents, edition?: Edition): Promise<void> {
  const python = pythonWithLite();
  const folder = host.files.passingFolder();
  for (const [name, path] of contents) await handOut(path, join(folder, 'files', name), edition);
  const site = buildLite(python, folder, await bundleKernel());
  writeManual(site, contents);
  // GitHub Pages would otherwise turn Markdown into HTML, and leave out some files.
  writeWhole(join(site, '.nojekyll'), []);
  for (const name of readdirSync(site)) removeWhole(join(out, name));
  FileError.whileWriting(out, () => cpSync(site, out, { recursive: true }));
}

/** Refuses a folder in which a site could overwrite something else. */
export function checkSiteFolder(out: string): void {
  if (isFile(out)) throw RefusedError.at(out, 'this is a file, not a folder; choose another --out');
  const isEmpty = namesIn(out).every((name) => name.startsWith('.'));
  if (isEmpty || existsSync(join(out, 'extensions', KERNEL.name))) return;
  throw RefusedError.at(
    out,
    'this folder holds files and is not a site of ficklab; choose a new or empty folder for --out',
  );
}
