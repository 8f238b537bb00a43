import { host } from '#host';

const OWN_FOLDERS = ['../', '../../src/'].map((path) => new URL(path, import.meta.url).href);
const NOT_THE_USERS = ['node:', 'node_modules', ...OWN_FOLDERS, ...OWN_FOLDERS.map(asPath)];
const PLACE = /^ +at (?:async )?(?:.*? \()?(.+?)(?:\?[^/\\]*)?(:\d+:\d+)\)?$/;

/** The lines of an error's stack that are in the user's own files. */
export function userFrames(error: unknown): string[] {
  const lines = error instanceof Error ? host.modules.stackOf(error) : [];
  return lines.filter((line) => PLACE.test(line) && !NOT_THE_USERS.some((part) => line.includes(part)));
}

/** A frame's `file:line:column`. */
export function placeOf(frame = ''): string | undefined {
  const [, file, position] = PLACE.exec(frame) ?? [];
  return file && `${asPath(file)}${position}`;
}

function asPath(place: string): string {
  return place.startsWith('file:') ? host.paths.fromUrl(place) : place;
}
