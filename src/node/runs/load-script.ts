import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isSteppable, type Steppable } from '../../simulation/scripts/steppables.js';
import { FileError } from '../output/file-error.js';
import { RefusedError } from './refused-error.js';
import { userFrames } from './user-frames.js';

export interface Script {
  readonly steppables: Steppable[];
  /** Of the file's bytes, to tell whether it has been edited. */
  readonly checksum: string;
}

/** The steppables that a script exports by default: a class, an instance, or an array of those. */
export async function loadScript(path: string): Promise<Script> {
  const bytes = await RefusedError.onFileError(() => FileError.whileReading(path, () => readFileSync(path)));
  if (path.endsWith('.py')) {
    throw RefusedError.at(path, 'Python is not run; port the steppables to a .ts file, as docs/scripting.md shows');
  }
  const { importScript } = await import('../scripts/import-script.js');
  const exported = await importScript(path).catch((error: unknown) => {
    throw refusalFor(error, path) ?? error;
  });
  const steppables: unknown[] = [exported.default].flat();
  if (!steppables.every(isSteppable)) {
    const fix = 'write `export default class extends SteppableBasePy { … }`, or export an instance or an array of them';
    throw RefusedError.at(`${path}:1:1`, `the script's default export is not a steppable; ${fix}`);
  }
  return { steppables, checksum: createHash('sha256').update(bytes).digest('hex') };
}

/** A script that cannot be parsed or linked is bad input. One that throws as it runs has a stack to show. */
function refusalFor(error: unknown, path: string): RefusedError | undefined {
  if (!(error instanceof Error) || userFrames(error).length > 0) return undefined;
  const isPlaced = /^.+:\d+:\d+: error: /.test(error.message);
  return isPlaced ? new RefusedError(error.message) : RefusedError.at(`${path}:1:1`, error.message);
}
