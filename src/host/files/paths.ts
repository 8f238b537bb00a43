import { host } from '#host';

export const { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } = host.paths;

/** Whether a path is a folder itself or lies below it. On Windows, one on another drive does not. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
