import { FileError } from '../../host/files/file-error.js';
import { readWhole, writeWhole } from '../../host/files/whole-file.js';

/** Of every JSON file in a sweep's folder. */
const FORMAT_VERSION = 1;

export function writeStored(path: string, contents: object): void {
  writeWhole(path, [`${JSON.stringify({ formatVersion: FORMAT_VERSION, ...contents })}\n`]);
}

export function readStored<Contents>(path: string): Contents {
  const text = new TextDecoder().decode(readWhole(path));
  let stored: Contents & { formatVersion?: number };
  try {
    stored = JSON.parse(text) as typeof stored;
  } catch {
    throw new FileError(path, 'this file is damaged; delete it, and run the same command again');
  }
  if (stored?.formatVersion === FORMAT_VERSION) return stored;
  throw new FileError(
    path,
    `this file is not in format ${FORMAT_VERSION}; use the ficklab that wrote it, or --overwrite`,
  );
}
