import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { userDataFolder } from '../host/node/folders.js';
import { installKernelspec } from '../jupyter/kernelspec.js';
import { outputOf, systemPython } from '../python/process/environment.js';

interface Flags {
  readonly sysPrefix?: boolean;
  readonly prefix?: string;
}

export function define(command: Command): void {
  command
    .addOption(new Option('--user', 'for every Jupyter of this user (the default)').conflicts(['sysPrefix', 'prefix']))
    .addOption(new Option('--sys-prefix', 'in the active Python or conda environment').conflicts('prefix'))
    .option('--prefix <dir>', 'in <dir>/share/jupyter')
    .action((flags: Flags) => {
      console.log(`Installed the ficklab kernel in ${installKernelspec(dataFolder(flags))}`);
      console.log(
        'For interactive figures and sliders, Jupyter also needs: pip install "plotly>=6.1" jupyterlab_widgets',
      );
    });
}

function dataFolder({ sysPrefix, prefix }: Flags): string {
  const base = sysPrefix ? outputOf(systemPython(), ['-c', 'import sys; print(sys.prefix)']) : prefix;
  if (base !== undefined) return resolve(base, 'share', 'jupyter');
  return process.env.JUPYTER_DATA_DIR || userDataFolder('Jupyter');
}
