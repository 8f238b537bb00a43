import { statSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { descendants, parse, ts } from '../compiler/typescript.js';
import { filesBelow, isFile, withExtension } from '../host/files/find-file.js';
import { isWithin } from '../host/files/paths.js';
import { readText } from '../host/files/text.js';
import { PACKAGE_ROOT } from '../host/node/folders.js';
import type { Diagnostic } from '../model/diagnostics.js';
import { readNotebook, textOf } from '../notebooks/notebook.js';
import { RefusedError } from '../project/refused-error.js';

/** The files of a site: each one's place in the file browser, and its path on this machine. */
export type Contents = Map<string, string>;

export const EXAMPLES = join(PACKAGE_ROOT, 'notebooks');
const NOT_FOR_READERS = /(^|\/)(\.|(node_modules|__pycache__)\/)/;

/**
 * What is named, or else the course and the examples, and the files that they import. Nothing in `out` is
 * taken. A file that a notebook only seems to read is not published unasked, but gets a warning.
 */
export function contentsOf(given: readonly string[], out: string): { contents: Contents; warnings: Diagnostic[] } {
  const contents: Contents = new Map();
  const add = (name: string, path: string): void => {
    const earlier = contents.get(name) ?? path;
    if (earlier !== path)
      throw RefusedError.at(
        path,
        `this and ${earlier} would both be ${name} in the site; rename one, or give their folders`,
      );
    contents.set(name, path);
  };
  const addFolder = (name: string, folder: string): void => {
    for (const file of filesBelow(folder)) {
      if (!NOT_FOR_READERS.test(file) && !isWithin(out, join(folder, file)))
        add(posix.join(name, file), join(folder, file));
    }
  };

  if (given.length === 0) addFolder('', EXAMPLES);
  for (const path of given) {
    if (statSync(path).isFile()) add(basename(path), resolve(path));
    else addFolder(isWithin(path, '.') ? '' : basename(resolve(path)), resolve(path));
  }

  const read: [name: string, path: string, text: string][] = [];
  for (const [name, path] of contents) {
    for (const { text, parent } of stringsIn(path)) {
      const isImport =
        ts.isImportDeclaration(parent) ||
        ts.isExportDeclaration(parent) ||
        parent.getFirstToken()?.kind === ts.SyntaxKind.ImportKeyword;
      const imported = isImport ? withExtension(text, path) : undefined;
      const place = imported && posix.join(posix.dirname(name), imported);
      if (place && !place.startsWith('../')) add(place, resolve(dirname(path), imported));
      else read.push([name, path, imported ?? text]);
    }
  }
  const warnings = read
    .filter(
      ([name, path, text]) =>
        isFile(resolve(dirname(path), text)) && !contents.has(posix.join(posix.dirname(name), text)),
    )
    .map(([, file, text]): Diagnostic => {
      const message = `it names ${text}, which the site lacks at that path; if it is read, add it or its folder to the command`;
      return { severity: 'warning', file, message };
    });
  return { contents, warnings };
}

/** The address, within the site, that opens one of its files. */
export function linkTo(name?: string): string {
  return `lab/index.html${name ? `?path=${encodeURIComponent(name).replaceAll('%2F', '/')}` : ''}`;
}

function stringsIn(path: string): ts.StringLiteral[] {
  return codeIn(path).flatMap((code) => descendants(parse(code)).filter(ts.isStringLiteral));
}

function codeIn(path: string): string[] {
  if (/\.m?[jt]s$/.test(path)) return [readText(path)];
  if (!path.endsWith('.ipynb')) return [];
  return readNotebook(path)
    .cells.filter(({ cell_type: type }) => type === 'code')
    .map(({ source }) => textOf(source));
}
