import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOfPieces } from '../host/checksum.js';
import { writeWhole } from '../host/files/whole-file.js';
import { VERSION } from '../host/node/version.js';
import { KERNEL } from '../jupyter/identity.js';
import { LAB_REQUIREMENTS, outputOf, pythonWith, SITE_REQUIREMENTS } from '../python/process/environment.js';
import { MANUAL_SETTINGS } from './manual.js';

/** Of all that a Python may have, the site gets only these: figures and controls. */
const EXTENSIONS = ['jupyterlab-plotly', '@jupyter-widgets/jupyterlab-manager'];
const PRINT_EXTENSION_FOLDERS =
  'from jupyter_core.paths import jupyter_path as p; print(*p("labextensions"), sep="\\n")';

const PAGE_CONFIG = {
  appName: 'ficklab',
  defaultKernelName: KERNEL.name,
  // For the browser's console, and for tests.
  exposeAppInBrowser: true,
  // The kernel needs none, and a page that is served by plain http cannot have one.
  disabledExtensions: ['@jupyterlite/application-extension:service-worker-manager'],
  settingsOverrides: {
    ...MANUAL_SETTINGS,
    '@jupyterlab/docmanager-extension:plugin': { defaultViewers: { markdown: 'Markdown Preview' } },
  },
};

/** A Python with JupyterLite, which is installed if need be. */
export function pythonWithLite(): string {
  return pythonWith([LAB_REQUIREMENTS, SITE_REQUIREMENTS]);
}

/** Builds JupyterLite with the kernel, and with what lies in `files` in the folder. Gives the folder of the site. */
export function buildLite(python: string, folder: string, kernel: ReadonlyMap<string, string | Uint8Array>): string {
  const site = join(folder, 'site');
  const extensions = [writeExtension(join(folder, 'extension'), kernel), ...installedExtensions(python)];
  const config = {
    output_dir: site,
    apps: ['lab'],
    no_sourcemaps: true,
    ignore_sys_prefix: true,
    federated_extensions: extensions,
  };
  writeJson(join(folder, 'jupyter_lite_config.json'), { LiteBuildConfig: config });
  writeJson(join(folder, 'jupyter-lite.json'), {
    'jupyter-lite-schema-version': 0,
    'jupyter-config-data': PAGE_CONFIG,
  });
  const { status, stderr } = spawnSync(python, ['-m', 'jupyterlite_core', 'build'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return site;
  throw new Error(
    `JupyterLite could not build the site; set FICKLAB_VENV to a new folder, and try again. It said:\n${stderr.trim()}`,
  );
}

function writeExtension(folder: string, kernel: ReadonlyMap<string, string | Uint8Array>): string {
  // Named by its contents, so that a browser never mixes files of two builds.
  const build = `static/${checksumOfPieces(kernel.values()).slice(0, 12)}`;
  for (const [name, contents] of kernel) writeWhole(join(folder, build, name), [contents]);
  const jupyterlab = { extension: true, _build: { load: `${build}/extension.js`, extension: './extension' } };
  writeJson(join(folder, 'package.json'), { name: KERNEL.name, version: VERSION, jupyterlab });
  return folder;
}

function installedExtensions(python: string): string[] {
  const folders = outputOf(python, ['-c', PRINT_EXTENSION_FOLDERS])?.split(/\r?\n/) ?? [];
  return EXTENSIONS.map((name) => {
    const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
    if (found) return found;
    throw new Error(`${python} lacks JupyterLab's extension ${name}; set FICKLAB_VENV to a new folder, and try again`);
  });
}

function writeJson(path: string, contents: object): void {
  writeWhole(path, [JSON.stringify(contents)]);
}
