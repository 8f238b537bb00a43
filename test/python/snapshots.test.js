import assert from 'node:assert/strict';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { FIXTURES } from '../support/cases.js';
import { projectFiles, runIn, runProject } from '../support/python-projects.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { collectingWarnings } from '../support/warnings.js';

/** Its course depends on every place in which a script can keep something. */
const HOARDER = projectFiles(`
  import csv, random
  from collections import defaultdict
  calls = 0

  class Hoarder(MitosisSteppableBase):
      history = []

      def __init__(self):
          super().__init__()
          self.noise = self.create_scalar_field_py("noise")
          self.log, _ = self.open_file_in_simulation_output_folder("log.csv")
          self.log.write("header\\n")

      def start(self):
          self.generator = np.random.default_rng(random.randrange(99))
          self.table = csv.writer(self.log)
          scale = random.random()
          self.counts = defaultdict(lambda: scale)
          self.secretor = self.get_field_secretor("FGF")
          self.first = self.fetch_cell_by_id(1)
          self.response = self.chemotaxisPlugin.addChemotaxisData(self.first, "FGF")
          self.window = self.add_new_plot_window("Calls", "Step", "Calls")
          self.window.add_plot("calls")
          self.gone = self.fetch_cell_by_id(9)
          self.gone.dict["mark"] = 3
          self.delete_cell(self.gone)
          for cell in self.cell_list:
              cell.targetVolume, cell.lambdaVolume = 36, 2
              cell.dict["friend"] = self.first

      def step(self, mcs):
          global calls
          calls += 1
          self.history.append(self.generator.random())
          self.counts[mcs % 7] += np.random.rand()
          self.noise[mcs, :, 0] = sum(self.history) + self.noise[mcs - 1, 0, 0]
          self.shared_steppable_vars["sum"] = self.shared_steppable_vars.get("sum", 0) + random.random()
          self.response.setLambda(self.response.getLambda() + calls / 1000)
          for cell in list(self.cell_list):
              cell.dict["age"] = cell.dict.get("age", self.gone.dict["mark"]) + self.counts[mcs % 7]
              self.secretor.secreteInsideCell(cell.dict["friend"], cell.dict["age"] + self.shared_steppable_vars["sum"])
              if random.random() < 0.1:
                  self.divide_cell_random_orientation(cell)
          self.window.add_data_point("calls", mcs, calls)
          self.table.writerow([mcs, len(self.cell_list), self.first.xCOM])
          with open(Path(self.output_dir, "steps.txt"), "a") as file:
              file.write(f"{mcs}\\n")
          if mcs == 6 and Path("fail").exists():
              raise RuntimeError

      def update_attributes(self):
          self.clone_parent_2_child()`);

const RESULTS = ['cell_id.npy', 'fields/FGF.npy', 'fields/noise.npy', 'log.csv', 'steps.txt', 'plots/Calls.csv'];

describe('a checkpoint of a Python project', () => {
  it('resumes bit for bit, and no line of a file is lost or written twice', async () => {
    const flags = ['--seed', 5, '--checkpoint-every', 4];
    const whole = await runProject(HOARDER, flags);
    assert.equal(whole.code, 0, whole.stderr);
    const broken = await runProject({ ...HOARDER, fail: '' }, flags);
    assert.equal(broken.code, 1);
    renameSync(join(broken.cwd, 'fail'), join(broken.cwd, 'mended'));
    const { code, stderr } = await runIn(broken.cwd, [...flags, '--resume']);
    assert.deepEqual([code, stderr], [0, 'Resuming from step 4\n']);
    for (const name of RESULTS)
      assert.deepEqual(readFileSync(join(broken.out, name)), readFileSync(join(whole.out, name)), name);
  });

  it('names what cannot be saved before the first one is due', async () => {
    const files = projectFiles(`
      class A(SteppableBasePy):
          def step(self, mcs):
              print(mcs)
              self.fetch_cell_by_id(4).dict["clocks"] = [0, (tick for tick in range(9))]`);
    const { code, stdout, stderr } = await runProject(files, ['--checkpoint-every', 8]);
    assert.deepEqual([code, stdout], [1, '0\n']);
    assert.match(stderr, /cannot save cell 4's dict\['clocks'\]\[1\]: cannot pickle 'generator'/);
  });
});

describe('a simulation with Python', () => {
  const stateOf = (simulation) => [simulation.cellField.ids(), simulation.field.FGF.toArray()];

  it('goes on alike when it is restored or forked, and is rerun without writing', async () => {
    const folder = scratchFolder(HOARDER);
    const original = await Simulation.load(join(folder, 'project.cc3d'), { seed: 3, outputDir: join(folder, 'out') });
    await original.run(3);
    await original.timeStepError();
    assert.equal(readFileSync(join(folder, 'out', 'steps.txt'), 'utf8'), '0\n1\n2\n');
    await original.save(join(folder, 'saved'));
    const copies = [
      await original.fork(),
      await Simulation.restore(join(folder, 'saved'), { outputDir: scratchFolder() }),
    ];
    for (const simulation of [original, ...copies]) await simulation.run(4);
    for (const copy of copies) assert.deepEqual(stateOf(copy), stateOf(original));
  });

  it("has its pickle read only when the project's Python runs", async () => {
    const folder = scratchFolder(
      projectFiles(`
      class Telltale:
          def __reduce__(self):
              return Path.touch, (Path("unpickled").absolute(),)
      class A(SteppableBasePy):
          def start(self):
              self.telltale = Telltale()`),
    );
    const [saved, mark] = [join(folder, 'saved'), join(folder, 'unpickled')];
    const original = await Simulation.load(join(folder, 'project.cc3d'));
    await original.run(1);
    await original.save(saved);
    const { warnings } = await collectingWarnings(async () =>
      (await Simulation.restore(saved, { python: false })).run(1),
    );
    assert.deepEqual(
      warnings.map(({ message }) => /Python is not run/.test(message)),
      [true],
    );
    const restored = await Simulation.restore(saved);
    assert.ok(!existsSync(mark));
    await restored.run(1);
    assert.ok(existsSync(mark));
  });
});

describe('a snapshot of format version 2', () => {
  it('can still be read and run, with its data files, its double field, its networks and its Python', async () => {
    // A dose of 0.5 lay in the field, and then a cell of 6 sites secreted 1, 2 and 3. The clock counts the steps.
    const sample = join(FIXTURES, 'snapshots', 'version-2');
    const simulation = await Simulation.restore(`${sample}.ficklab`, { project: join(sample, 'project.cc3d') });
    const near = (value, expected, tolerance) =>
      assert.ok(Math.abs(value - expected) < tolerance, `${value} is not ${expected}`);
    assert.deepEqual([simulation.mcs, simulation.cellList[0].sbml.decay.S], [3, 2]);
    near(simulation.field.F.total(), 36.5, 1e-12);
    await simulation.run(1);
    near(simulation.field.F.total(), 60.5, 1e-12);
    for (const mcs of [2, 3]) near(simulation.field.marks.get(mcs, 0), mcs + 1, 1e-5);
  });
});
