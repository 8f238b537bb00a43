import { isSteppable, type Steppable } from '../scripting/steppables/entry.js';
import { checksumOf } from '../host/checksum.js';
import { readWhole } from '../host/files/whole-file.js';
import type { Exports } from '../host/host.js';
import { importScript } from '../host/import-script.js';
import { RefusedError } from '../project/refused-error.js';
import { userFrames } from '../host/user-frames.js';

export interface Script {
  readonly steppables: Steppable[];
  /** Of the file's bytes, to tell whether it has been edited. */
  readonly checksum: string;
}

/** Loads a script and takes its steppables. */
export async function loadScript(path: string): Promise<Script> {
  const checksum = checksumOf(await scriptBytes(path));
  return { steppables: steppablesOf(await exportsOf(path), path), checksum };
}

export async function scriptBytes(path: string): Promise<Uint8Array> {
  const bytes = await RefusedError.onFileError(() => readWhole(path));
  if (!path.endsWith('.py')) return bytes;
  throw RefusedError.at(path, '--script takes TypeScript; to run Python, name it in a .cc3d project and run that');
}

export async function exportsOf(path: string): Promise<Exports> {
  return importScript(path).catch((error: unknown) => {
    throw refusalFor(error, path) ?? error;
  });
}

/** What a script exports by default: a class, an instance, or an array of those. */
export function steppablesOf(exported: Exports, path: string): Steppable[] {
  const steppables: unknown[] = [exported.default].flat();
  if (steppables.every(isSteppable)) return steppables;
  const fix = 'write `export default class extends SteppableBasePy { … }`, or export an instance or an array of them';
  throw RefusedError.at(`${path}:1:1`, `the script's default export is not a steppable; ${fix}`);
}

/** A script that cannot be parsed or linked is bad input. One that throws as it runs has a stack to show. */
function refusalFor(error: unknown, path: string): RefusedError | undefined {
  if (!(error instanceof Error) || userFrames(error).length > 0) return undefined;
  const isPlaced = /^.+:\d+:\d+: error: /.test(error.message);
  return isPlaced ? new RefusedError(error.message) : RefusedError.at(`${path}:1:1`, error.message);
}
