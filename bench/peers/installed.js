// The programs that ficklab is timed against. Each says what is `missing`, if anything, and gives its driver's `command`.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const { CC3D_PYTHON = 'python3', PEERS_PYTHON = 'python3', ARTISTOO = '', CC = 'cc' } = process.env;

const driver = (file) => fileURLToPath(new URL(`drivers/${file}`, import.meta.url));
const succeeds = (program, ...words) => spawnSync(program, words).status === 0;
/** Drivers run in another folder, where a relative path would lead nowhere. */
const located = (program) => (/[\\/]/.test(program) ? resolve(program) : program);

function pythonPeer(name, module, file, [variable, python] = ['PEERS_PYTHON', PEERS_PYTHON]) {
  const probe = `import importlib.util, sys; sys.exit(importlib.util.find_spec('${module}') is None)`;
  return {
    name,
    missing: succeeds(python, '-c', probe) ? undefined : `set ${variable} to a Python that can import ${module}`,
    command: () => [located(python), driver(file)],
  };
}

export const CC3D = pythonPeer('CompuCell3D', 'cc3d', 'with_cc3d.py', ['CC3D_PYTHON', CC3D_PYTHON]);
export const DEVITO = pythonPeer('Devito', 'devito', 'with_devito.py');
export const PY_PDE = pythonPeer('py-pde', 'pde', 'with_pypde.py');
export const SCIPY = pythonPeer('SciPy', 'scipy', 'with_scipy.py');

const bundle = resolve(ARTISTOO, 'build', 'artistoo-cjs.js');
export const ARTISTOO_JS = {
  name: 'Artistoo',
  missing: existsSync(bundle) ? undefined : 'set ARTISTOO to a folder that holds build/artistoo-cjs.js',
  command: () => [process.execPath, driver('with-artistoo.js'), bundle],
};

export const C_LOOP = {
  name: 'C loop',
  missing: succeeds(CC, '--version') ? undefined : 'set CC to a C compiler',
  command(job, folder) {
    const program = join(folder, 'loop');
    const flags = Object.entries(macrosOf(job)).map(([name, value]) => `-D${name}=${value}`);
    execFileSync(CC, ['-O3', '-march=native', ...flags, driver('loop.c'), '-o', program]);
    return [program, ...job.fields.map(({ name }) => name)];
  },
};

function macrosOf({ shape, periodic, steps, substeps, fields }) {
  const [NX, NY, NZ = 1] = shape.toReversed();
  const ofFields = fields.map(({ name, diffusion, decay, term }, i) => ({
    [`NAME${i}`]: name,
    [`DIFFUSION${i}`]: diffusion / substeps,
    [`KEPT${i}`]: 1 - decay / substeps,
    // One double in the term would halve the width of its vectors.
    [`TERM${i}`]: `(${term.replace(/\d+\.\d+/g, '$&f')})/${substeps}`,
  }));
  const whole = { NX, NY, NZ, PERIODIC: Number(periodic), UPDATES: steps * substeps, FIELDS: fields.length };
  return Object.assign(whole, ...ofFields);
}

export const PEERS = [CC3D, DEVITO, PY_PDE, SCIPY, ARTISTOO_JS, C_LOOP];
