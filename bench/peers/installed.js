// The programs that ficklab is timed against. Each says what is `missing`, if anything, and gives its driver's `command`.
import { execFileSync, spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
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
  missing: succeeds(process.execPath, bundle) ? undefined : 'set ARTISTOO to its clone, and run npm install there',
  command: () => [process.execPath, driver('with-artistoo.js'), bundle],
};

function cLoop(name, ...options) {
  const flags = ['-O3', '-march=native', ...options];
  const compiles = succeeds(CC, ...flags, '-E', '-x', 'c', devNull);
  return {
    name,
    missing: compiles ? undefined : `set CC to a C compiler that takes ${flags.join(' ')}`,
    command(job, folder) {
      const program = join(folder, 'loop');
      const macros = Object.entries(macrosOf(job)).map(([macro, value]) => `-D${macro}=${value}`);
      execFileSync(CC, [...flags, ...macros, driver('loop.c'), '-o', program]);
      return [program, ...job.fields.map((field) => field.name)];
    },
  };
}

export const C_LOOP = cLoop('C loop');
/** Held to ficklab's arithmetic, to show what a compiler can make of it. */
export const NARROW_C_LOOP = cLoop('narrow C loop', '-mprefer-vector-width=128', '-ffp-contract=off');

function macrosOf({ shape, periodic, steps, substeps, fields }) {
  const [NX, NY, NZ = 1] = shape.toReversed();
  const ofFields = fields.map(({ name, diffusion, decay, term }, i) => ({
    [`NAME${i}`]: name,
    [`DIFFUSION${i}`]: diffusion / substeps,
    [`KEPT${i}`]: 1 - decay / substeps,
    // One double among floats would halve the width of the term's vectors.
    [`TERM${i}`]: `(${term.replace(/\d+\.\d+/g, '$&f')})/${substeps}`,
  }));
  const whole = { NX, NY, NZ, PERIODIC: Number(periodic), UPDATES: steps * substeps, FIELDS: fields.length };
  return Object.assign(whole, ...ofFields);
}

export const PEERS = [CC3D, DEVITO, PY_PDE, SCIPY, ARTISTOO_JS, C_LOOP, NARROW_C_LOOP];
