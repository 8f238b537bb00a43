import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation, SteppableBasePy } from 'ficklab';
import { ficklab, readNpy } from '../support/command.js';
import { projectFiles, runIn, runProject, TISSUE } from '../support/python-projects.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { tableRows } from '../support/sweeps.js';
import { collectingWarnings } from '../support/warnings.js';

const COUNTER = projectFiles(`
  class Counter(SteppableBasePy):
      def step(self, mcs):
          self.field.FGF[0, 0, 0] = 100 + mcs
          for cell in self.cell_list:
              cell.targetVolume, cell.lambdaVolume = 36 + mcs, 2
          print("python", mcs)`);
const SCRIPT = `import { SteppableBasePy } from 'ficklab';
  export default class extends SteppableBasePy { step(mcs) { console.log('script', this.field.FGF[0, 0, 0]); } }`;
const NO_PYTHON = { env: { ...process.env, FICKLAB_PYTHON: 'no-such-python' } };

function load(files, options) {
  return Simulation.load(join(scratchFolder(files), 'project.cc3d'), options);
}

function quietly(act) {
  return collectingWarnings(act, { print() {} });
}

describe("whether a project's Python runs", () => {
  const files = { ...COUNTER, 'script.ts': SCRIPT };

  it('gives way to --script, with a warning', async () => {
    const { stdout, stderr } = await runProject(files, ['--steps', 1, '--script', 'script.ts']);
    assert.doesNotMatch(stdout, /python/);
    assert.match(stderr, /^project.cc3d:3:7: warning: .*main\.py is not run.*--python/m);
  });

  it('runs beside it with --python, in the order of registration', async () => {
    const { stdout, stderr } = await runProject(files, ['--steps', 2, '--script', 'script.ts', '--python']);
    assert.equal(stdout + stderr, 'python 0\nscript 100\npython 1\nscript 101\n');
  });

  it('is left out by --no-python or for want of a Python, unless it was asked for', async () => {
    for (const [flags, options] of [[['--no-python']], [[], NO_PYTHON]]) {
      const { code, stdout, stderr } = await runProject(files, flags, options);
      assert.deepEqual([code, stdout], [0, '']);
      assert.match(stderr, /main\.py is not run/);
    }
    const { code, stderr } = await runProject(files, ['--python'], NO_PYTHON);
    assert.equal(code, 2);
    assert.match(stderr, /^project.cc3d:3:7: error: .*FICKLAB_PYTHON is no-such-python/);
  });

  it('runs in check only with --python, which takes no step', async () => {
    const cwd = scratchFolder(
      projectFiles('class A(SteppableBasePy):\n    def start(self):\n        self.cell_field[99, 0, 0]'),
    );
    assert.match((await ficklab(['check', 'project.cc3d'], { cwd })).stderr, /is not run.*check --python/);
    const { diagnostics } = JSON.parse(
      (await ficklab(['check', 'project.cc3d', '--python', '--json'], { cwd })).stdout,
    );
    assert.deepEqual(
      diagnostics.map(({ file, line }) => [file, line]),
      [[join('Simulation', 'Steppables.py'), 4]],
    );
  });

  it('gives way to steppables that are registered before the first step, and is then never started', async () => {
    const { warnings } = await quietly(async () => {
      const simulation = await load(projectFiles('raise RuntimeError'));
      simulation.register(class Port extends SteppableBasePy {});
      await simulation.run(1);
    });
    assert.match(warnings[0].message, /main\.py is not run.*python: true/);
  });

  it('goes on beside steppables that are registered later, and each sees what the other does', async () => {
    const seen = [];
    class Reader extends SteppableBasePy {
      step() {
        seen.push([this.field.FGF.get(0, 0, 0), this.cellList[0].targetVolume]);
        this.deleteCell(this.cellList[0]);
      }
    }
    await quietly(async () => {
      const simulation = await load(COUNTER);
      await simulation.run(1);
      simulation.register(Reader);
      await simulation.run(2);
    });
    assert.deepEqual(seen, [
      [101, 37],
      [102, 38],
    ]);
  });
});

describe('a run with Python', () => {
  it('calls the hooks in order, and then lets the main script go on', async () => {
    const hooks = ['start', 'add_steering_panel', 'finish', 'on_stop'].map(
      (name) => `    def ${name}(self): print("${name}")\n`,
    );
    const steppables = `class A(SteppableBasePy):\n${hooks.join('')}    def step(self, mcs):\n        print(mcs)\n        self.frequency = 2\n        if mcs == 4: self.stop_simulation()`;
    const main =
      'from Steppables import A\nCompuCellSetup.register_steppable(A())\nCompuCellSetup.run()\nprint("after", __name__ == "__main__")\nexit()';
    const { code, stdout, cwd } = await runProject(projectFiles(steppables, { main }));
    assert.equal(code, 0);
    assert.deepEqual(stdout.split('\n'), ['start', 'add_steering_panel', '0', '2', '4', 'on_stop', 'after False', '']);
    assert.ok(!existsSync(join(cwd, 'Simulation', '__pycache__')));
  });

  it('seeds random and numpy.random as Python itself would', async () => {
    const { stdout } = await runProject(projectFiles('import random\nprint(random.random(), np.random.rand())'), [
      '--seed',
      42,
    ]);
    assert.equal(stdout, '0.6394267984578837 0.3745401188473625\n');
  });

  it('writes each plot window as a picture and as CSV, and only warns of a call that it cannot follow', async () => {
    const { out, stderr, code } = await runProject(
      projectFiles(`
      class A(SteppableBasePy):
          def start(self):
              self.window = self.addNewPlotWindow(_title="Cells", _xAxisTitle="Step", _yAxisTitle="Count")
              self.window.add_plot("count", style="dots", color="no such colour")
          def step(self, mcs):
              self.window.add_data_point("count", mcs, np.int64(len(self.cell_list)))`),
      ['--steps', 2],
    );
    assert.equal(code, 0);
    assert.match(stderr, /Steppables.py:5:9: warning: in the plot window "Cells", "no such colour" is not a colour/);
    assert.deepEqual(readdirSync(join(out, 'plots')), ['Cells.csv', 'Cells.png']);
    assert.match(readFileSync(join(out, 'plots', 'Cells.csv'), 'utf8'), /^plot,x,y\s+count,0,9\s+count,1,9\s*$/);
  });

  it('keeps extra fields as arrays, also through a view that is written to in a later step', async () => {
    const { out, stderr } = await runProject(
      projectFiles(`
      class A(SteppableBasePy):
          def __init__(self):
              super().__init__()
              self.create_scalar_field_py("my field")
              self.track_cell_level_scalar_attribute("twice", "id", lambda value: 2 * value)
          def start(self):
              self.row = self.field.my_field[:, 1, 0]
          def step(self, mcs):
              self.row[mcs] = mcs + 1`),
      ['--steps', 3],
    );
    assert.equal(stderr, '');
    assert.deepEqual([...readNpy(join(out, 'fields', 'my_field.npy')).values.subarray(29, 34)], [0, 1, 2, 3, 0]);
    const ids = readNpy(join(out, 'cell_id.npy')).values;
    assert.deepEqual(
      [...readNpy(join(out, 'fields', 'twice.npy')).values],
      Array.from(ids, (id) => 2 * id),
    );
  });

  it('resizes the lattice at once, and keeps each cell with its dict', async () => {
    const { stdout, stderr } = await runProject(
      projectFiles(`
      class A(SecretionBasePy):
          def step(self, mcs):
              cell = self.fetch_cell_by_id(1)
              cell.dict["x"] = cell.xCOM
              self.field.FGF[3, 3, 0] = 5
              self.resize_and_shift_lattice((40, 30, 1), (4, 0, 0))
              self.cell_field[39, 0, 0] = cell
              print(self.dim.x, cell.dict["x"], self.cell_field[12, 8, 0] is cell, cell.volume, self.field.FGF[7, 3, 0])`),
      ['--steps', 1],
    );
    assert.equal(stdout + stderr, '40 8.5 True 37 5.0\n');
  });

  it('reads at once what it has secreted, whatever it does in between', async () => {
    const { stdout, stderr } = await runProject(
      projectFiles(`
      class A(SecretionBasePy):
          def step(self, mcs):
              field, secretor = self.field.FGF, self.get_field_secretor("FGF")
              cell, other = self.cell_field[8, 8, 0], self.cell_field[14, 8, 0]
              secretor.secreteInsideCell(cell, 1 + field[8, 8, 0])
              secretor.secreteInsideCell(cell, 1 + field[8, 8, 0])
              print(field[8, 8, 0], field[14, 8, 0], field[0, 0, 0])
              self.cell_field[0, 0, 0] = cell
              print(field[0, 0, 0])
              secretor.secreteInsideCell(cell, 1)
              secretor.secreteInsideCell(other, 0.5)
              print(field[0, 0, 0], secretor.amountSeenByCell(cell), secretor.totalFieldIntegral())
      class B(SecretionBasePy):
          def step(self, mcs):
              field = self.field.FGF
              self.get_field_secretor("FGF").secreteInsideCell(self.cell_field[14, 8, 0], field[8, 8, 0])
      class C(SecretionBasePy):
          def step(self, mcs):
              print(self.field.FGF[14, 8, 0])`),
      ['--steps', 1],
    );
    assert.equal(stdout + stderr, `3.0 0.0 0.0\n0.0\n1.0 ${36 * 4 + 1}.0 ${36 * 4.5 + 1}.0\n4.5\n`);
  });

  it('is as lax as CompuCell3D, and says so once', async () => {
    const files = projectFiles(
      `
      class A(SteppableBasePy):
          def start(self):
              self.set_max_mcs(500)
          def step(self, mcs):
              for cell in self.cell_list:
                  cell.age = mcs
                  assert cell.age == mcs and self.cell_field[30, cell.id, 0] is None`,
      { xml: TISSUE.replace('>10</Steps', '>2.5</Steps').replace('>6</Width', '>6.5</Width') },
    );
    const { code, stderr, out } = await runProject(files, ['--steps', 3]);
    assert.equal(code, 0);
    const expected = [
      /<Steps> is 2.5.*cut to 2/,
      /<Width> is 6.5.*cut to 6/,
      /:4:9: .*500 steps, but the 3/,
      /:7:13: .*no attribute age.*cell.dict/,
      /:8:13: .*off the lattice/,
    ];
    assert.equal(stderr.trimEnd().split('\n').length, expected.length, stderr);
    for (const warning of expected) assert.match(stderr, warning);
    assert.equal(JSON.parse(readFileSync(join(out, 'run.json'), 'utf8')).steps, 3);
  });
});

describe('parameters in Python', () => {
  const panel = projectFiles(`
    import time
    class A(SteppableBasePy):
        def add_steering_panel(self):
            self.add_steering_param("rate", 1.0, 0, 5, widget_name="slider")
            self.add_steering_param("go", "no", enum=["yes"], widget_name="pull-down")
        def process_steering_panel_data(self):
            print("changed", self.get_steering_param("rate"))
        def step(self, mcs):
            while self.get_steering_param("go") == "no":
                time.sleep(0.01)`);

  it('give a steering panel its values', async () => {
    const { stdout, stderr } = await runProject(panel, ['--set', 'go=yes', '--set', 'rate=2']);
    assert.equal(stdout + stderr, 'changed 2.0\n');
  });

  it('are asked for when a script waits for one', async () => {
    const { code, stderr } = await runProject(panel);
    assert.equal(code, 1);
    assert.match(
      stderr,
      /Steppables.py:10:\d+: error: A.step failed at step 0: .*waits for a steering parameter.*--set go=VALUE/,
    );
  });

  const scan = projectFiles(`
    class A(SteppableBasePy):
        def finish(self):
            self.field.FGF[:, :, :] = {{level}} + self.param_scan_iteration
            print(f"{{kept}}")
            with open("beside.txt", "a") as file:
                file.write("once")`);

  it('fill placeholders, and one that is missing or misspelt is refused', async () => {
    const cwd = scratchFolder(scan);
    assert.match(
      (await runIn(cwd)).stderr,
      /Steppables.py:4:35: error: the parameter \{\{level\}\} has no value; give it with --set/,
    );
    assert.equal((await runIn(cwd, ['--set', 'level=2', '--set', 'levle=2'])).code, 2);
    assert.equal((await runIn(cwd, ['--set', 'level=2'])).stdout, '{kept}\n');
  });

  it("come from the project's scan for a single run", async () => {
    const project = scan['project.cc3d'].replace(
      '</Simulation>',
      '<ParameterScan>scan.json</ParameterScan></Simulation>',
    );
    const files = {
      ...scan,
      'project.cc3d': project,
      'scan.json': '{ "parameter_list": { "level": { "values": [4, 5] } } }',
    };
    const { stderr, out } = await runProject(files);
    assert.match(stderr, /takes its first values \(level=4\); use ficklab sweep/);
    assert.equal(readNpy(join(out, 'fields', 'FGF.npy')).values[0], 4);
  });

  it('are swept, each point in a fresh copy whose files are kept', async () => {
    const cwd = scratchFolder({
      ...scan,
      'measure.ts': 'export const measure = (sim) => ({ corner: sim.field.FGF[0, 0, 0] });',
    });
    const words = [
      'sweep',
      'project.cc3d',
      '--out',
      'out',
      '--set',
      'level=1,3',
      '--script',
      'measure.ts',
      '--jobs',
      1,
    ];
    const { code, stderr } = await ficklab(words, { cwd });
    assert.equal(code, 0, stderr);
    const rows = tableRows(cwd);
    assert.deepEqual(
      rows.map(({ level, corner }) => [level, corner]),
      [
        ['1', '1'],
        ['3', '4'],
      ],
    );
    const { unzipSync, strFromU8 } = await import('fflate');
    const archive = unzipSync(readFileSync(join(cwd, 'out', 'points', `${rows[1].point}.npz`)));
    assert.equal(strFromU8(Object.entries(archive).find(([name]) => name.endsWith('project/beside.txt'))[1]), 'once');
    assert.match((await ficklab(words, { cwd })).stderr, /^(?![^]*error)/);
  });
});
