import { host } from '#host';
import { ModelError } from '../../model/diagnostics.js';
import { LIMITS } from '../../model/limits.js';
import { likelyName } from '../../model/names.js';
import { formatBytes } from '../../model/words.js';
import type { SystemError } from '../host.js';
import { decodeText } from './decode.js';
import { namesIn } from './find-file.js';
import { basename, dirname } from './paths.js';

/** A file that cannot be read. Like any bad input, it is reported as a diagnostic. */
export class UnreadableFileError extends ModelError {
  constructor(
    file: string,
    /** Why, and how to fix it. */
    readonly fault: string,
  ) {
    super([{ severity: 'error', file, line: 1, column: 1, message: fault }]);
  }
}

/** Reads any text file that a user brings: a model, a project, data, a script or a notebook. */
export function readText(path: string, maxBytes: number = LIMITS.concentrationFileBytes): string {
  const text = decodeText(readBytes(path, maxBytes));
  if (!text.includes('\0')) return text;
  const fix = text.startsWith('PK') ? 'unpack the archive, or export the sheet as CSV' : 'save it as UTF-8 text';
  throw new UnreadableFileError(path, `the file is not plain text; ${fix}`);
}

export function readBytes(path: string, maxBytes: number): Uint8Array {
  let fault: string;
  try {
    const stats = host.files.stat(path);
    if (stats.isFile() && stats.size <= maxBytes) return host.files.read(path);
    fault = stats.isFile()
      ? `the file is too large: it has ${formatBytes(stats.size)}, and the limit is ${formatBytes(maxBytes)}; make it smaller`
      : `this is ${stats.isDirectory() ? 'a folder' : 'a device or a pipe'}, not a file; give the path of a file`;
  } catch (error) {
    fault = systemFault(path, error as SystemError);
  }
  throw new UnreadableFileError(path, fault);
}

function systemFault(path: string, { code }: SystemError): string {
  if (code !== 'ENOENT' && code !== 'ENOTDIR')
    return `the file cannot be read (${code}); check its path and permissions`;
  const likely = likelyName(basename(path), namesIn(dirname(path)));
  return `there is no such file; ${likely ? `did you mean "${likely}"?` : 'check the path'}`;
}
