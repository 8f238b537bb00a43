import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { FileError } from '../../host/files/file-error.js';
import { isWithin } from '../../host/files/paths.js';
import type { PythonProject } from '../../python/program.js';
import { filesIn } from '../../python/project-files.js';
import { RefusedError } from '../../project/refused-error.js';
import type { PackedProject } from '../job.js';

const MOST_MEGABYTES = 200;

/** Python may read any file of its project, so the whole folder travels, less the results of runs and sweeps. */
export function packProject({ file, script }: PythonProject): PackedProject {
  const root = dirname(file);
  if (!isWithin(root, script))
    throw RefusedError.at(script, "a sweep takes only the project's folder along; move this into it");
  const holdsResults = (folder: string): boolean =>
    ['run.json', 'sweep.json'].some((name) => existsSync(join(folder, name)));
  const paths = filesIn(root, (folder) => folder === root || !holdsResults(folder));
  const sizes = paths.map((path) => ({ path, stats: statSync(path, { throwIfNoEntry: false }) }));
  const files = sizes.filter(({ stats }) => stats?.isFile()).map(({ path, stats }) => ({ path, bytes: stats!.size }));
  if (files.reduce((sum, { bytes }) => sum + bytes, 0) > MOST_MEGABYTES * 1e6) {
    const largest = files.reduce((a, b) => (a.bytes > b.bytes ? a : b)).path;
    const fix = `move out what the Python does not read, such as ${relative(root, largest)}`;
    throw RefusedError.at(
      file,
      `each point gets a copy of the project's folder, which is over ${MOST_MEGABYTES} MB; ${fix}`,
    );
  }
  const contents = (path: string): string => FileError.whileReading(path, () => readFileSync(path, 'base64'));
  return {
    file: basename(file),
    files: files.map(({ path }) => [relative(root, path).replaceAll(sep, '/'), contents(path)]),
  };
}
