import { host } from '#host';
import type { Files } from '../../host/host.js';
import { isWithin, join, relative } from '../../host/files/paths.js';
import type { ts } from '../../compiler/typescript.js';

const CHANGED = 1 as ts.FileWatcherEventKind;

/**
 * Changes what tslab's compiler sees of the disk: ficklab is installed in `folder`, the user's own files are not
 * checked, and nothing is watched. Gives a function that reports the files edited since it was last called.
 */
export function adaptFileSystem(sys: ts.System, folder: string): () => void {
  const readFile = sys.readFile.bind(sys);
  const watched = new Map<string, { modified: number | undefined; report: ts.FileWatcherCallback }>();

  const installed = join(folder, 'node_modules', 'ficklab');
  const real = (path: string): string =>
    isWithin(installed, path) ? join(host.packageRoot, relative(installed, path)) : path;

  sys.fileExists = (path) => statOf(real(path))?.isFile() ?? false;
  sys.directoryExists = (path) => statOf(real(path))?.isDirectory() ?? false;
  sys.readFile = (path) => {
    const text = readFile(real(path));
    return text !== undefined && isUserSource(path) ? `// @ts-nocheck\n${text}` : text;
  };
  sys.watchDirectory = () => ({ close: () => {} });
  sys.watchFile = (path, report) => {
    if (isUserSource(path)) watched.set(path, { modified: statOf(path)?.mtimeMs, report });
    return { close: () => watched.delete(path) };
  };

  return () => {
    for (const [path, file] of watched) {
      const modified = statOf(path)?.mtimeMs;
      if (modified !== file.modified) file.report(path, CHANGED);
      file.modified = modified;
    }
  };
}

function isUserSource(path: string): boolean {
  return /(?<!\.d)\.[cm]?[jt]s$/.test(path);
}

function statOf(path: string): ReturnType<Files['stat']> | undefined {
  return host.files.exists(path) ? host.files.stat(path) : undefined;
}
