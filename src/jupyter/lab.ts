import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { writeWhole } from '../host/files/whole-file.js';
import { KERNEL } from './identity.js';
import { installKernelspec } from './kernelspec.js';
import { manualSettings } from './manual-settings.js';

export interface LabOptions {
  readonly python: string;
  /** The folder that JupyterLab shows. */
  readonly folder: string;
  /** More flags for `jupyter lab`. */
  readonly flags: readonly string[];
  /** Files by path, which the server offers whatever folder it shows. */
  readonly manual: { readonly files: ReadonlyMap<string, string | Uint8Array>; readonly frontPage: string };
  readonly env?: NodeJS.ProcessEnv;
  readonly stdio?: StdioOptions;
}

const STANDING_FLAGS = [
  '--ip=127.0.0.1',
  `--MappingKernelManager.default_kernel_name=${KERNEL.name}`,
  // No look-ups of updates or extensions: everything works with no network.
  '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
  '--LabApp.extension_manager=readonly',
  // Containers and compute nodes often have no other user.
  '--allow-root',
];
const MANUAL_FOLDER = 'ficklab';
const PAGE_CONFIG = { disabledExtensions: { '@jupyterlab/apputils-extension:announcements': true } };

/** Starts JupyterLab on loopback. It finds the kernel in a passing folder, so the user's Jupyter is left as it was. */
export function startLab({
  python,
  folder,
  flags,
  manual,
  env = process.env,
  stdio = 'inherit',
}: LabOptions): ChildProcess {
  const passing = mkdtempSync(join(tmpdir(), 'ficklab-lab-'));
  installKernelspec(passing);
  writeWhole(join(passing, 'labconfig', 'page_config.json'), [JSON.stringify(PAGE_CONFIG)]);
  for (const [path, contents] of manual.files) writeWhole(join(passing, 'static', MANUAL_FOLDER, path), [contents]);
  const settings = manualSettings(`/static/${MANUAL_FOLDER}/${manual.frontPage}`);
  writeWhole(join(passing, 'labconfig', 'default_setting_overrides.json'), [JSON.stringify(settings)]);
  const folders = [`--ServerApp.root_dir=${folder}`, `--ServerApp.extra_static_paths=${join(passing, 'static')}`];
  const inFrontOf = (paths: string | undefined): string => (paths ? passing + delimiter + paths : passing);

  const lab = spawn(python, ['-m', 'jupyterlab', ...STANDING_FLAGS, ...folders, ...flags], {
    env: { ...env, JUPYTER_PATH: inFrontOf(env.JUPYTER_PATH), JUPYTER_CONFIG_PATH: inFrontOf(env.JUPYTER_CONFIG_PATH) },
    stdio,
  });
  return lab.on('close', () => rmSync(passing, { recursive: true, force: true }));
}
