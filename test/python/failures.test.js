import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemPython } from '../../dist/python/process/environment.js';
import { HAS_SIGNALS } from '../support/platform.js';
import { projectFiles, runIn, runProject } from '../support/python-projects.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { until } from '../support/until.js';

/** A project whose step does this on line 4 and after. */
function stepping(...lines) {
  return projectFiles(
    `class Bad(SteppableBasePy):\n    def step(self, mcs):\n${lines.map((line) => `        ${line}\n`).join('')}`,
  );
}

function isAlive(pid) {
  try {
    if (process.platform === 'win32') return process.kill(Number(pid), 0);
    return !execFileSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

describe('an error in Python', () => {
  it("shows the user's own frames, the steppable and the step, and writes the state", async () => {
    const { code, stderr, out } = await runProject(stepping('share = lambda: 1 / (2 - mcs)', 'share()'));
    assert.equal(code, 1);
    assert.match(
      stderr,
      /^Simulation.Steppables.py:4:\d+: error: Bad.step failed at step 2: ZeroDivisionError: division by zero\n +at <lambda> \(.*:4:\d+\)\n +at step \(.*:5:9\)\n$/,
    );
    const { status, steps } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
    assert.deepEqual([status, steps], ['failed', 2]);
  });

  const faults = {
    'a queued call that fails': ['self.create_scalar_field_py("FGF")', /FGF/],
    'a value that is not finite': ['self.field.FGF[1, 1, 0] = float("nan")', /FGF cannot hold NaN/],
    'an unknown type': ['self.fetch_cell_by_id(1).type = 7', /7 is not a cell type id/],
    'an unknown field': ['self.field.FGF2', /KeyError: .*FGF2.*FGF/],
    'an attribute that is read only': [
      'self.fetch_cell_by_id(1).volume = 3',
      /cell.volume can be read but not assigned/,
    ],
    'medium in place of a cell': ['self.get_cell_neighbor_data_list(None)', /medium \(None\) is not a cell/],
    MaBoSS: ['self.timestep_maboss()', /ficklab lacks MaBoSS \(timestep_maboss\)/],
    simservice: ['from cc3d.core.simservice import service_cc3d', /ficklab lacks the module cc3d.core.simservice/],
    'a plugin that ficklab lacks': [
      'self.polarization23Plugin.setLambdaPolarization(None, 1)',
      /ficklab lacks polarization23Plugin/,
    ],
    'a call of exit': ['exit(3)', /calls exit\(3\).*stop_simulation/],
  };
  for (const [name, [line, message]] of Object.entries(faults)) {
    it(`names the line of ${name}`, async () => {
      const { code, stderr } = await runProject(stepping(line, 'print(len(self.cell_list))'));
      assert.equal(code, 1);
      assert.match(stderr, /^Simulation.Steppables.py:4:\d+: error: Bad.step failed at step 0/);
      assert.match(stderr, message);
    });
  }

  it('refuses bad syntax as bad input, and a main script that never starts', async () => {
    const { code, stderr } = await runProject(stepping('x = (1,'));
    assert.equal(code, 2);
    assert.match(stderr, /^Simulation.Steppables.py:4:\d+: error: /);
    assert.match((await runProject(projectFiles('', { main: 'x = 1' }))).stderr, /end it with CompuCellSetup.run\(\)/);
  });

  it('is reported when the process exits or crashes, with what it printed before', async () => {
    for (const [line, how] of [
      ['os._exit(0)', /exited with 0/],
      ['os.abort()', HAS_SIGNALS ? /was ended by SIGABRT/ : /exited with [1-9]/],
    ]) {
      const { code, stdout, stderr, out } = await runProject(stepping('import os', 'print("last words")', line));
      assert.deepEqual([code, stdout], [1, 'last words\n']);
      assert.match(stderr, /Bad.step failed at step 0: the Python process/);
      assert.match(stderr, how);
      assert.ok(existsSync(join(out, 'run.json')));
    }
  });
});

describe('a Python loop that never ends', () => {
  async function stuck(signal, ...loop) {
    const run = runIn(scratchFolder(stepping('import os', 'print(os.getpid())', ...loop)));
    const [pid] = await once(run.child.stdout, 'data');
    run.child.kill(signal);
    const result = await run;
    await until(() => !isAlive(pid.trim()));
    return result;
  }

  if (HAS_SIGNALS)
    it('is stopped by Ctrl-C, which shows where it was', async () => {
      const { code, stderr } = await stuck('SIGINT', 'while True: pass');
      assert.equal(code, 130);
      assert.match(
        stderr,
        /Steppables.py:6:\d+: error: Bad.step failed at step 0: KeyboardInterrupt[^]*cannot be saved/,
      );
    });

  if (HAS_SIGNALS)
    it('is stopped even if it catches everything', async () => {
      const { code } = await stuck(
        'SIGINT',
        'import time',
        'while True:',
        '    try: time.sleep(9)',
        '    except BaseException: pass',
      );
      assert.equal(code, 130);
    });

  it('does not outlive a parent that is killed', async () => {
    assert.equal((await stuck('SIGKILL', 'while True: pass')).signal, 'SIGKILL');
  });
});

describe('a package that is missing', () => {
  it("is not installed into the user's own interpreter: the command is given", async () => {
    const folder = scratchFolder();
    execFileSync(systemPython(), ['-m', 'venv', '--without-pip', folder]);
    const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
    const { code, stderr } = await runProject(stepping('pass'), [], {
      env: { ...process.env, FICKLAB_PYTHON: python },
    });
    assert.equal(code, 1);
    assert.ok(stderr.includes(`${python} -m pip install "numpy<`), stderr);
  });
});
