import { host } from '#host';
import { likelyName } from '../../model/names.js';
import { basename, dirname, isAbsolute, join, parse, resolve, sep } from './paths.js';

/**
 * The file that a model or project names, in the first of the folders that has it. Paths written on Windows or macOS
 * work: backslashes separate folders, and letter case counts only to choose among several matches.
 */
export function findFile(written: string, folders: readonly string[]): string | undefined {
  const path = written.replaceAll('\\', '/');
  const { root } = parse(path);
  const starts = isAbsolute(path) ? [root] : folders;
  const steps = path.slice(root.length).split('/').filter(Boolean);
  const exact = starts.map((start) => join(start, steps.join('/'))).find((candidate) => host.files.exists(candidate));
  return exact ?? starts.map((start) => followLoosely(start, steps)).find((found) => found !== undefined);
}

function followLoosely(start: string, steps: readonly string[]): string | undefined {
  const folded = (name: string): string => name.normalize().toLowerCase();
  let path = start;
  for (const step of steps) {
    const matches = host.files.exists(join(path, step))
      ? [step]
      : namesIn(path).filter((name) => folded(name) === folded(step));
    if (matches.length !== 1) return undefined;
    path = join(path, matches[0]);
  }
  return path;
}

/** Says where a file was looked for, and names one nearby that was probably meant. */
export function missingFileFault(written: string, folders: readonly string[]): string {
  const path = written.replaceAll('\\', '/');
  const subfolders = [...new Set([dirname(path), '.', 'Simulation'])];
  const nearby = subfolders.flatMap((subfolder) =>
    folders.flatMap((folder) =>
      namesIn(resolve(folder, subfolder)).map((name) => join(subfolder, name).replaceAll(sep, '/')),
    ),
  );
  const likely = likelyName(
    basename(path),
    nearby.map((candidate) => basename(candidate)),
  );
  const meant = nearby.find((candidate) => basename(candidate) === likely);
  const searched = isAbsolute(path) ? '' : ` in ${[...new Set(folders.map((folder) => resolve(folder)))].join(' or ')}`;
  return `there is no such file${searched}; ${meant ? `did you mean "${meant}"?` : 'correct the path, or put the file there'}`;
}

/** TypeScript lets `./helper` and `./helper.js` both stand for `./helper.ts`. */
export function withExtension(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?(\/|$)/.test(specifier)) return undefined;
  const endings = ['', '.ts', '.js', '/index.ts', '/index.js'];
  const folder = importer.endsWith(sep) ? importer : dirname(importer);
  return [...endings.map((ending) => specifier + ending), specifier.replace(/js$/, 'ts')].find((candidate) =>
    isFile(resolve(folder, candidate)),
  );
}

export function isFile(path: string): boolean {
  return host.files.exists(path) && host.files.stat(path).isFile();
}

/** The paths of all files in a folder and below it, from that folder on and with forward slashes. */
export function filesBelow(folder: string): string[] {
  return namesIn(folder).flatMap((name) =>
    isFile(join(folder, name)) ? [name] : filesBelow(join(folder, name)).map((path) => `${name}/${path}`),
  );
}

/** The entries of a folder, or none if it cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return host.files.list(folder);
  } catch {
    return [];
  }
}
