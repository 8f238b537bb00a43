import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { addressOf, jupyterEnvironment } from '../support/jupyter.js';
import { notebookText } from '../support/notebooks.js';
import { python } from '../support/python.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { DECAY } from '../support/sweeps.js';
import { projectFiles } from '../support/python-projects.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCES = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  '.gitignore',
  'README.md',
  'src',
  'docs',
  'kernelspec',
  'notebooks',
];

const CELL = `const sim = await Simulation.load('model.xml', { parameters: { k: 0.5 } });
await sim.run(2);
console.log('total', sim.field.U.total());`;

const USER_FILES = {
  'package.json': '{ "type": "module" }',
  'model.xml': DECAY,
  ...projectFiles(
    'class A(SteppableBasePy):\n    def start(self):\n        print(np.sum([cell.volume for cell in self.cell_list]))',
  ),
  'script.ts': `import { SteppableBasePy } from 'ficklab';
    export default class extends SteppableBasePy { finish(): void { console.log('site', this.field.U[0, 0, 0]); } }`,
  'cells.ipynb': notebookText([`${CELL}\nsim.field.U`]),
  'main.ts': `import { Simulation } from 'ficklab';
    ${CELL}
    // @ts-expect-error -- it is one only if the types were found
    export const misuse = () => sim.run('2');`,
  'tsconfig.json': JSON.stringify({
    files: ['main.ts'],
    compilerOptions: { module: 'nodenext', target: 'es2023', strict: true },
  }),
};

/** A user's shell has none of the settings that `npm run` hands down. */
const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));

async function run(cwd, program, ...words) {
  const result = await promisify(execFile)(program, words, { cwd, env: ENV, maxBuffer: Infinity }).catch((error) => {
    throw new Error(`${error.message.slice(-3000)}\n${error.stdout}`);
  });
  return result.stdout;
}

async function gitUrl() {
  const folder = scratchFolder();
  for (const name of SOURCES) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

describe('installing', () => {
  let packed;
  const dataHome = scratchFolder();

  before(async () => {
    const folder = scratchFolder();
    const report = await run(ROOT, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder);
    [packed] = Object.values(JSON.parse(report));
    packed.path = join(folder, packed.filename);
  });

  it('packs only what users need', () => {
    const needed =
      /^(dist\/.*\.(js|d\.ts)|src\/python\/lib\/.*\.py|(docs|kernelspec|notebooks)\/.*|package\.json|README\.md|LICENSE)$/;
    assert.deepEqual(
      packed.files.filter(({ path }) => !needed.test(path) || /(^|\/)\./.test(path)),
      [],
    );
  });

  // npm packs a git URL's clone and installs that, so two installs show both sources in both places.
  for (const isGlobal of [false, true]) {
    describe(isGlobal ? 'from a git URL, globally' : 'from the packed file, in a folder', () => {
      const cwd = scratchFolder(USER_FILES);
      const prefix = scratchFolder();
      const command = isGlobal ? join(prefix, 'bin', 'ficklab') : join(cwd, 'node_modules', '.bin', 'ficklab');

      before(async () => {
        const words = isGlobal
          ? ['--global', '--prefix', prefix, '--install-links', '--allow-git=root', await gitUrl()]
          : [packed.path];
        await run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...words);
      });

      it('runs a model with a script', async () => {
        const words = ['model.xml', '--out', 'out', '--set', 'k=0.5', '--steps', '2', '--script', 'script.ts'];
        assert.equal(await run(cwd, command, 'run', ...words), 'site 0.25\n');
      });

      it('runs a Python project, in an environment that it makes at first need', async () => {
        const isFirst = !existsSync(join(dataHome, 'ficklab'));
        const env = { ...ENV, XDG_DATA_HOME: dataHome };
        const { stdout, stderr } = await promisify(execFile)(command, ['run', 'project.cc3d', '--out', 'python'], {
          cwd,
          env,
        });
        assert.equal(stdout, '324\n');
        assert.equal(/installing numpy.* in a private virtual environment/.test(stderr), isFirst, stderr);
      });

      it('builds a site', async () => {
        const env = { ...ENV, FICKLAB_VENV: dirname(dirname(python())) };
        await promisify(execFile)(command, ['site', '--out', 'site', 'cells.ipynb', 'model.xml'], { cwd, env });
        const { federated_extensions: extensions } = JSON.parse(readFileSync(join(cwd, 'site', 'jupyter-lite.json')))[
          'jupyter-config-data'
        ];
        const { load } = extensions.find(({ name }) => name === 'ficklab');
        const wanted = ['lab/index.html', 'files/model.xml', 'manual/docs/README.html', `extensions/ficklab/${load}`];
        assert.deepEqual(
          wanted.filter((path) => !existsSync(join(cwd, 'site', path))),
          [],
        );
      });

      if (isGlobal) return;
      it('executes a notebook', async () => {
        await run(cwd, command, 'exec', 'cells.ipynb', '--out', 'cells.html');
        assert.match(readFileSync(join(cwd, 'cells.html'), 'utf8'), /total 16[^]*data:image\/png/);
      });

      it('registers a kernel that Jupyter can run', async () => {
        await run(cwd, command, 'install', '--prefix', prefix);
        const client = `from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name='ficklab', startup_timeout=240)
client.execute_interactive(${JSON.stringify(CELL)})
manager.shutdown_kernel()`;
        const dataPath = `JUPYTER_PATH=${join(prefix, 'share', 'jupyter')}`;
        assert.match(await run(cwd, 'env', dataPath, python(), '-c', client), /total 16/);
      });

      it('opens JupyterLab on a copy of the examples, with the manual', async () => {
        const env = { ...jupyterEnvironment('token'), PATH: [dirname(python()), ENV.PATH].join(delimiter) };
        const lab = spawn(command, ['lab', '--no-browser', '--port', '0'], { cwd, env });
        const ended = once(lab, 'close');
        try {
          const url = await addressOf(lab);
          const get = async (path) => (await fetch(url + path, { headers: { Authorization: 'token token' } })).json();
          assert.equal((await get('api/kernelspecs')).default, 'ficklab');
          assert.equal((await get('api/contents/01-first-tour.ipynb?content=0')).writable, true);
          const manual = await fetch(`${url}static/ficklab/docs/first-steps.html`);
          assert.match(await manual.text(), /href="\/lab\/tree\/01-first-tour\.ipynb"/);
          assert.ok(existsSync(join(cwd, 'ficklab-notebooks', '01-first-tour.ipynb')));
        } finally {
          lab.kill();
          await ended;
        }
      });

      it('is imported with its types by a TypeScript project', async () => {
        await run(cwd, process.execPath, join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc'));
        assert.equal(await run(cwd, process.execPath, 'main.js'), 'total 16\n');
      });
    });
  }
});
