/** The host of a web worker in a site that `ficklab site` has built. */
import { sha256 } from '@noble/hashes/sha2.js';
import { zlibSync, type ZlibOptions } from 'fflate';
import { inspect } from 'node-inspect-extracted';
import { NoGpuError, type Host } from '../host.js';
import { base64, copiesOf, crc32, fromBase64 } from './bytes.js';
import { downloadNow, packageFileUrl } from './download.js';
import { whyNotInBrowser } from './elsewhere.js';
import { files, PRIVATE_FOLDER } from './files.js';
import './globals.js';
import { graphics } from './graphics.js';
import { modules } from './modules.js';
import { paths } from './paths.js';

/** The bundler puts it in. */
declare const FICKLAB_VERSION: string;

/** In GiB. Only some browsers tell, and only over https. */
const { deviceMemory = 4 } = navigator as { deviceMemory?: number };

export const host: Host = {
  version: FICKLAB_VERSION,
  packageRoot: `${PRIVATE_FOLDER}/ficklab`,
  // That needs cross-origin isolation, which a plain file server does not give.
  sharesMemory: false,
  memory: { bytes: Math.min(deviceMemory / 2, 2) * 2 ** 30, owner: 'this browser tab' },
  whyNoProgram: whyNotInBrowser,
  cores: () => navigator.hardwareConcurrency,
  files,
  paths,
  modules,
  graphics,
  threads: () => undefined,
  openGpu: () => Promise.reject(new NoGpuError(whyNotInBrowser("ficklab's GPU code"))),
  noteMemory: () => {},
  plotlySource: () => new TextDecoder().decode(downloadNow(packageFileUrl('plotly.js-dist-min/plotly.min.js'))),
  deflate: (bytes, level = 4) => zlibSync(bytes, { level } as ZlibOptions),
  crc32,
  sha256(parts) {
    const hash = sha256.create();
    for (const part of parts) hash.update(copiesOf([part])[0]);
    return hash.digest();
  },
  base64,
  fromBase64,
  inspect: (value) => inspect(value),
};
