import { join, posix } from 'node:path';
import { writeWhole } from '../host/files/whole-file.js';
import { manualSettings } from '../jupyter/manual-settings.js';
import { FRONT_PAGE, manualFiles } from '../notebooks/manual.js';
import { EXAMPLES, linkTo, type Contents } from './contents.js';

const FOLDER = 'manual';

/** Its address starts from `lab/index.html`, since a site does not know where it will be served. */
export const MANUAL_SETTINGS = manualSettings(`../${FOLDER}/${FRONT_PAGE}`);

/** A link to an example opens it, if the site holds it. */
export function writeManual(site: string, contents: Contents): void {
  const files = manualFiles((notebook, page) => {
    const [name] = [...contents].find(([, path]) => path === join(EXAMPLES, notebook)) ?? [];
    return name && `${posix.relative(`/${FOLDER}/${posix.dirname(page)}`, '/')}/${linkTo(name)}`;
  });
  for (const [path, bytes] of files) writeWhole(join(site, FOLDER, path), [bytes]);
}
