import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';
import type { Exports, Host } from '../host.js';
import { usableCores } from './cores.js';
import { files } from './files.js';
import { PACKAGE_ROOT } from './folders.js';
import { graphics } from './graphics.js';
import { importFrom, instrument } from './modules/import-script.js';
import { reclaimBefore } from './reclaim.js';
import { WorkerPool } from './threads/pool.js';
import { VERSION } from './version.js';

/** What few runs need is loaded at its first use, to keep start-up short. */
export const host: Host = {
  version: VERSION,
  packageRoot: PACKAGE_ROOT,
  sharesMemory: true,
  cores: usableCores,
  files,
  paths: { ...path, fromUrl: fileURLToPath, toUrl: (file) => pathToFileURL(file).href },
  modules: {
    importFrom,
    loadNow: (module) => createRequire(module)(fileURLToPath(module)) as Exports,
    instrument,
    stackOf: ({ stack }) => stack?.split('\n') ?? [],
    runScript: runInThisContext,
  },
  threads: (most) => new WorkerPool(most),
  openGpu: async () => (await import('./gpu/device.js')).openDevice(),
  noteMemory: reclaimBefore,
  graphics,
  plotlySource: () => readFileSync(createRequire(import.meta.url).resolve('plotly.js-dist-min'), 'utf8'),
  deflate: (bytes, level = 4) => process.getBuiltinModule('node:zlib').deflateSync(bytes, { level }),
  crc32: (bytes) => process.getBuiltinModule('node:zlib').crc32(bytes),
  sha256(parts) {
    const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
    for (const part of parts) hash.update(part);
    return hash.digest();
  },
  base64: ({ buffer, byteOffset, length }) => Buffer.from(buffer, byteOffset, length).toString('base64'),
  fromBase64: (text) => Buffer.from(text, 'base64'),
  inspect,
};
