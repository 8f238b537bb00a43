import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation, SteppableBasePy } from 'ficklab';
import { FIXTURES } from '../support/cases.js';
import { ficklab } from '../support/command.js';
import { CELLML, COUNTED, DECAY, DELAYED, DRAWN, LATCHED, near } from '../support/networks.js';
import { scratchFolder } from '../support/scratch-folder.js';

const PROJECT = join(FIXTURES, 'networks', 'project');
const MODELS = Object.entries({ CELLML, COUNTED, DECAY, DELAYED, DRAWN, LATCHED });

/** A project with the cells `a` and `b`, whose one steppable has these lines in each hook. */
function project(hooks) {
  const lines = (hook) =>
    (hooks[hook] ?? '')
      .split('\n')
      .map((line) => `        ${line.trim()}`)
      .join('\n');
  const script = `import json
from cc3d import CompuCellSetup
from cc3d.core.PySteppables import *
from models import *
class Networks(SteppableBasePy):
    def start(self):
        a, b = self.cell_field[1:3, 1:3, 0], self.cell_field[5:7, 1:3, 0] = self.new_cell(1), self.new_cell(1)
${lines('start')}
    def step(self, mcs):
        a, b, *_ = self.cell_list
${lines('step')}
    def finish(self):
        a, b, *_ = self.cell_list
${lines('finish')}
CompuCellSetup.register_steppable(Networks())
CompuCellSetup.run()`;
  const copied = ['project.cc3d', 'Simulation/model.xml'].map((name) => [name, readFileSync(join(PROJECT, name))]);
  const folder = scratchFolder({
    ...Object.fromEntries(copied),
    'Simulation/main.py': script,
    'Simulation/models.py': MODELS.map(([name, text]) => `${name} = ${JSON.stringify(text)}`).join('\n'),
  });
  return join(folder, 'project.cc3d');
}

const run = (file, ...flags) => ficklab(['run', file, '--out', scratchFolder(), ...flags]);

async function printed(file, ...flags) {
  const { code, stdout, stderr } = await run(file, ...flags);
  assert.equal(code, 0, stderr);
  return { values: JSON.parse(stdout.replace('RESULT', '')), stderr };
}

describe('reaction networks in Python', function () {
  // The first test may have to install libroadrunner.
  this.timeout(300_000);

  it("give CompuCell3D's numbers, with events, division, links and the old names", async () => {
    const expected = JSON.parse(readFileSync(join(PROJECT, 'expected.json'), 'utf8')).printed;
    const { values, stderr } = await printed(join(PROJECT, 'project.cc3d'));
    assert.doesNotMatch(stderr, /warning/);
    for (const [name, numbers] of Object.entries(expected)) {
      assert.equal(values[name].length, numbers.length);
      numbers.flat().forEach((number, i) => near(values[name].flat()[i], number));
    }
  });

  it("lend a RoadRunner's methods to one network, and leave the others alone", async () => {
    const { values } = await printed(
      project({
        start: `self.add_antimony_to_cell_types(model_string=DECAY, cell_types=[1])
          self.add_free_floating_cellml(model_string=CELLML)
          a.sbml._rr_decay.integrator.relative_tolerance = 1e-11
          a.sbml._rr_decay.setKineticLaw("loss", "inside * k * S * S", True)`,
        step: 'self.timestep_sbml()',
        finish: `rr = b.dict["SBMLSolver"]["decay"]
          found = [a.sbml.decay["[S]"], rr.S, rr.S_amt, rr["uec(loss, k)"], self.sbml.units["x"]]
          rr.reset()
          found += [rr.simulate(0, 2, 3, ["S"])[1, 0], rr.model.getFloatingSpeciesAmounts()[0], rr.timeStart]
          print(json.dumps(found))`,
      }),
      '--steps',
      2,
    );
    const left = (time) => Math.exp(-0.2 * time);
    near(values[0], 3 / (1 + 3 * 0.2 * 2), 1e-9);
    [3 * left(2), 6 * left(2), 6 * left(2), 2 * Math.exp(-2), 6 * left(1), 6 * left(2), 2].forEach((exact, i) =>
      near(values[i + 1], exact),
    );
  });

  it('follow the seed, and resume from a checkpoint bit for bit', async () => {
    const file = project({
      start: `for text in (DECAY, DELAYED, DRAWN): self.add_antimony_to_cell_types(model_string=text, cell_types=[1])
        for text in (COUNTED, LATCHED): self.add_antimony_to_cell(model_string=text, cell=a, integrator="gillespie")
        self.add_free_floating_antimony(model_string=COUNTED, integrator="gillespie")
        self.held = a.sbml.decay`,
      step: `self.held["k"] *= 1.1
        self.timestep_sbml()
        if mcs == 2: self.clone_attributes(a, b)`,
      finish: `found = [{name: dict(rr.model) for name, rr in cell.dict["SBMLSolver"].items()} for cell in (a, b)]
        print(json.dumps([*found, self.sbml.counted["A"]]))`,
    });
    const { values } = await printed(file, '--seed', 3, '--steps', 9);
    const [a, b] = values;
    assert.deepEqual([a.delayed.n, b.delayed.n, a.latched.n, b.latched.n], [3, 3, 1, 1]);
    near(a.decay.k, 0.2 * 1.1 ** 9, 1e-12);
    assert.notDeepEqual([a.counted, a.latched], [b.counted, b.latched]);
    assert.notDeepEqual((await printed(file, '--seed', 4, '--steps', 9)).values[0].drawn, a.drawn);

    const words = ['run', file, '--out', scratchFolder(), '--seed', 3, '--checkpoint-every', 4, '--resume'];
    assert.equal((await ficklab([...words, '--steps', 4])).code, 0);
    const resumed = await ficklab([...words, '--steps', 9]);
    assert.match(resumed.stderr, /resum.* 4/i);
    assert.deepEqual(JSON.parse(resumed.stdout), values);
  });

  it('are seen, set and stepped by TypeScript beside them', async () => {
    const file = project({
      start: `self.add_antimony_to_cell_types(model_string=DECAY, cell_types=[1])
        self.add_free_floating_antimony(model_string=DECAY)`,
      step: `self.timestep_cell_sbml()
        if mcs == 3: self.delete_sbml_from_cell("decay", a)`,
    });
    const sim = await Simulation.load(file, { python: true });
    const seen = [];
    sim.observe({ observe: () => void seen.push(sim.cellList[1].sbml.decay.S) });
    await sim.run(1);
    const [a, b] = sim.cellList;
    a.sbml.decay.k = 0.5;
    class Beside extends SteppableBasePy {
      step() {
        this.timestepFreeFloatingSbml();
        b.sbml.decay.S *= 2;
      }
    }
    sim.register(new Beside());
    await sim.run(2);
    near(a.sbml.decay.twice, 6 * Math.exp(-0.2 - 2 * 0.5));
    assert.throws(() => sim.deleteSbmlFromCell('decay', a), /is the project's Python's/);
    await sim.run(1);
    assert.equal('decay' in a.sbml, false);
    near(sim.sbml.decay.S, 6 * Math.exp(-0.2 * 3));
    assert.equal(seen.length, 4);
    seen.forEach((S, i) => near(S, 6 * Math.exp(-0.2 * (i + 1)) * 2 ** i));
  });

  it('warn of what CompuCell3D passes over', async () => {
    const { values, stderr } = await printed(
      project({
        start: `self.set_sbml_global_options({"relative": 1e-10, "stif": False})
          self.add_antimony_to_cell_types(model_string=DECAY, cell_types=[1], initial_conditions={"s": 1, "k": 1})
          a.sbml.decay.S = 1`,
        finish: 'print(json.dumps([a.sbml.decay["S"], a.sbml.decay["k"], hasattr(a.sbml, "other")]))',
      }),
    );
    assert.deepEqual(values, [6, 1, false]);
    const warnings = stderr.match(/main\.py:\d+:\d+: warning: .*/g);
    assert.equal(warnings.length, 4);
    [
      /:8:.*write 'relative_tolerance'/,
      /:9:.*did you mean 'S'/,
      /:9:.*did you mean 'stiff'/,
      /:10:.*write \['S'\]/,
    ].forEach((message, i) => assert.match(warnings[i], message));
  });

  for (const [what, start, message] of [
    [
      'a bad model',
      String.raw`self.add_antimony_to_cell(model_string="A -> B; A\nA = = 3", cell=a)`,
      /line 2 of the Antimony model, `A = = 3`/,
    ],
    ['a missing file', 'self.add_sbml_to_cell("Simulation/none.sbml", cell=a)', /cannot read the model .*none\.sbml/],
    [
      'a step that fails',
      `self.add_antimony_to_cell(model_string="x' = x^2; x = 2", model_name="m", cell=b); self.timestep_sbml()`,
      /network 'm' of cell 2, the step from time 0 to 1 failed/,
    ],
  ]) {
    it(`give the user's line for ${what}`, async () => {
      const { code, stderr } = await run(project({ start }));
      assert.equal(code, 1);
      assert.match(stderr, /main\.py:8:/);
      assert.match(stderr, message);
    });
  }
});
