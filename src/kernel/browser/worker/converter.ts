import { host } from '#host';
import typescript from '@tslab/typescript-for-tslab';
import { download, packageFileUrl } from '../../../host/browser/download.js';
import { PRIVATE_FOLDER } from '../../../host/browser/files.js';
import { isFile } from '../../../host/files/find-file.js';
import { readText } from '../../../host/files/text.js';
import type { ts } from '../../../compiler/typescript.js';
import { CONSOLE, LANGUAGE } from '../../types/ambient.js';
import { answering, type Converter } from '../../types/conversions.js';
import { adaptFileSystem } from '../../types/file-system.js';

/** Those that Node has too, so that a notebook which passes here also passes there. */
const WEB_GLOBALS = `AbortController AbortSignal Blob TextDecoder TextEncoder URL URLSearchParams atob btoa clearInterval
  clearTimeout crypto fetch performance queueMicrotask require setImmediate setInterval setTimeout structuredClone`;
const GLOBALS = `declare global { ${LANGUAGE} ${CONSOLE} ${WEB_GLOBALS.replace(/\w+/g, 'var $&: any; type $& = any;')} }`;

/** Puts ficklab's typings and the language's among the files. */
export async function downloadTypings(): Promise<void> {
  const typings = (await (await download(packageFileUrl('typings.json'))).json()) as Record<string, string>;
  for (const [path, text] of Object.entries(typings)) host.files.replace(`${PRIVATE_FOLDER}/${path}`, [text]);
}

/** tslab's converter, in this very worker, since it reads the user's files. */
export async function startConverter(): Promise<Converter> {
  const folder = host.paths.resolve('.');
  const sys = {
    newLine: '\n',
    getCurrentDirectory: () => folder,
    getExecutingFilePath: () => `${PRIVATE_FOLDER}/typescript/typescript.js`,
    getDirectories: () => [],
    readDirectory: () => [],
    readFile: (path: string) => (isFile(path) ? readText(path) : undefined),
    write: () => {},
  } as unknown as ts.System;
  const reportEdits = adaptFileSystem(sys, folder);
  (typescript as unknown as { setSys(sys: ts.System): void }).setSys(sys);
  // It reads `sys` as it loads.
  const { createConverter } = (await import('tslab/dist/converter.js')).default;
  const answer = answering(createConverter(), reportEdits, () => GLOBALS);
  return { call: (...call) => Promise.resolve().then(() => answer(call) as never) };
}
