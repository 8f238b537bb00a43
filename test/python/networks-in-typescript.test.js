import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { MitosisSteppableBase, Simulation, SteppableBasePy, sweep } from 'ficklab';
import { calculator } from '../../dist/python/networks/calculator.js';
import { FIXTURES } from '../support/cases.js';
import { ficklab } from '../support/command.js';
import { CELLML, COUNTED, DECAY, DELAYED, DRAWN, LATCHED, near } from '../support/networks.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { paint, simulate, stillModel } from '../support/small-models.js';

const XML = join(FIXTURES, 'networks', 'project', 'Simulation', 'model.xml');

/** A simulation, and so many cells of type A, each of one site. */
async function tissue(count, more = {}) {
  const sim = await simulate(stillModel(more));
  for (let i = 0; i < count; i++) sim.cellField.set(i % 20, Math.floor(i / 20), 0, sim.newCell(1));
  return [sim, ...sim.cellList];
}

const steps = (sim, count) => Array.from({ length: count }, () => sim.timestepSbml());
const valuesIn = (sim) =>
  sim.cellList.map((cell) => Object.entries(cell.sbml).map(([name, one]) => [name, { ...one }]));

class Stepper extends SteppableBasePy {
  step() {
    this.timestepSbml();
  }
}

describe('reaction networks in TypeScript', function () {
  // The first test may have to install libroadrunner.
  this.timeout(300_000);

  it('follow the exact solution, each with its own values, step size and clock', async () => {
    const [sim, a, b] = await tissue(2);
    sim.addAntimonyToCellTypes({ modelString: DECAY, cellTypes: [1], stepSize: 0.5 });
    sim.addFreeFloatingAntimony({ modelString: DECAY, modelName: 'bath', initialConditions: { '[S]': 1 } });
    b.sbml.decay.k = 0.4;
    sim.setStepSizeForCell('decay', b, 0.25);
    steps(sim, 4);
    sim.getSbmlSimulator('decay', b).timestep(2);
    near(a.sbml.decay.S, 6 * Math.exp(-0.2 * 2));
    near(b.sbml.decay['[S]'], 3 * Math.exp(-0.4 * 1.5));
    near(sim.sbml.bath.S, 2 * Math.exp(-0.2 * 4));
    assert.deepEqual([a.sbml.decay.time, b.sbml.decay.time, sim.getSbmlValue('bath', 'time')], [2, 1.5, 4]);
  });

  it('give rules, reactions and rates that follow each write', async () => {
    const [sim, a, b] = await tissue(2);
    sim.addAntimonyToCellIds({ modelString: DECAY, cellIds: [1, 2, 99] });
    assert.equal(a.sbml.decay.twice, 6);
    a.sbml.decay['[S]'] = 5;
    assert.deepEqual([a.sbml.decay.twice, a.sbml.decay.loss, a.sbml.decay["S'"], b.sbml.decay.twice], [10, 2, -2, 6]);
    sim.timestepSbml();
    near(a.sbml.decay.twice, 10 * Math.exp(-0.2));
  });

  it('take one round trip a step, however many cells read and write', async () => {
    const [sim, ...cells] = await tissue(60);
    sim.addAntimonyToCellTypes({ modelString: DECAY, cellTypes: [1] });
    sim.addAntimonyToCellTypes({ modelString: COUNTED, cellTypes: [1], integrator: 'gillespie' });
    const step = () => {
      for (const cell of cells) cell.sbml.decay.k = 0.01 * cell.sbml.decay.S;
      sim.timestepSbml();
      for (const cell of cells) cell.sbml.decay.S += cell.sbml.decay.loss + cell.sbml.counted.A;
    };
    step();
    const { work } = calculator;
    let trips = 0;
    calculator.work = (request) => (trips++, work(request));
    try {
      for (let i = 0; i < 3; i++) step();
    } finally {
      calculator.work = work;
    }
    assert.equal(trips, 3);
  });

  it('read an SBML file from the project, and take the options', async () => {
    const sim = await Simulation.load(XML);
    const modelFile = 'Simulation/decay.sbml';
    sim.addFreeFloatingSbml({ modelFile, modelName: 'euler', integrator: 'euler' });
    sim.setSbmlGlobalOptions({ relative_tolerance: 1e-11 });
    sim.addFreeFloatingSbml({ modelFile });
    sim.addFreeFloatingAntimony({ modelString: COUNTED, integrator: 'gillespie' });
    steps(sim, 3);
    near(sim.sbml.decay.S, 6 * Math.exp(-0.6), 1e-9);
    near(sim.sbml.euler.S, 6 * 0.8 ** 3, 1e-12);
  });

  it('read CellML, with its units', async () => {
    const [sim] = await tissue(0);
    sim.addFreeFloatingCellml({ modelString: CELLML });
    sim.timestepSbml();
    near(sim.sbml.units.x, 2 / Math.E);
    near(sim.sbml.units.in, (Math.log(3) * 2000) / Math.E);
    assert.deepEqual([sim.sbml.units.a__k, sim.sbml.units.b__k], [0.001, 3]);
  });

  it("keep each cell's delayed events apart", async () => {
    const [sim, ...cells] = await tissue(3);
    sim.addAntimonyToCellTypes({ modelString: DELAYED, cellTypes: [1], stepSize: 0.45 });
    const rates = [1, 0.35, 1.7];
    cells.forEach((cell, i) => (cell.sbml.delayed.rate = rates[i]));
    for (let step = 1; step <= 25; step++) {
      sim.timestepSbml();
      const counted = rates.map((rate) => Math.max(0, Math.floor(((0.45 * step - 2.7) * rate + 1) / 2)));
      assert.deepEqual(
        cells.map((cell) => cell.sbml.delayed.n),
        counted,
        `step ${step}`,
      );
    }
  });

  it("draw Gillespie's counts from the binomial distribution, as the seed decides", async () => {
    const counts = async (seed, fixed) => {
      const [sim, ...cells] = await tissue(240, { seed });
      if (fixed) sim.setGillespieIntegratorSeed(fixed);
      sim.addAntimonyToCellTypes({ modelString: COUNTED, cellTypes: [1], integrator: 'gillespie' });
      steps(sim, 7);
      return cells.map((cell) => cell.sbml.counted.A);
    };
    const drawn = await counts(1);
    const p = Math.exp(-0.7);
    const variance = 100 * p * (1 - p);
    const mean = drawn.reduce((sum, count) => sum + count) / 240;
    near(mean, 100 * p, (4 * Math.sqrt(variance / 240)) / (100 * p));
    near(drawn.reduce((sum, count) => sum + (count - mean) ** 2, 0) / 239, variance, 4 * Math.sqrt(2 / 239));
    assert.deepEqual(await counts(1), drawn);
    assert.notDeepEqual(await counts(2), drawn);
    assert.equal(new Set([...(await counts(1, 20)), ...(await counts(2, 20))]).size, 1);
  });

  it('are copied at division, with their clocks and pending events but chances of their own', async () => {
    const sim = await simulate(stillModel());
    const parent = paint(sim, 'A', [2, 8], [2, 8]);
    for (const modelString of [DECAY, DELAYED]) sim.addAntimonyToCell({ modelString, cell: parent });
    const many = { integrator: 'gillespie', initialConditions: { A: 20_000 } };
    sim.addAntimonyToCell({ modelString: COUNTED, cell: parent, ...many });
    class Divide extends MitosisSteppableBase {
      step(mcs) {
        if (mcs === 1) this.divideCellRandomOrientation(parent);
      }
      updateAttributes() {
        this.cloneParent2Child();
        this.childCell.sbml.decay.S /= 2;
      }
    }
    sim.register(new Stepper(), new Divide());
    await sim.run(4);
    const child = sim.cellList[1];
    near(parent.sbml.decay.S, 6 * Math.exp(-0.8));
    near(child.sbml.decay.S, 3 * Math.exp(-0.8));
    assert.deepEqual([child.sbml.delayed.n, child.sbml.delayed.time], [1, 4]);
    assert.notEqual(child.sbml.counted.A, parent.sbml.counted.A);
  });

  it('go on bit for bit in a fork and from a snapshot, which holds each model once', async () => {
    const [sim, a, b] = await tissue(40, { energies: [{ energy: 'FocalPointPlasticity', local: true }] });
    for (const modelString of [DECAY, DELAYED, DRAWN]) sim.addAntimonyToCellIds({ modelString, cellIds: [1, 2] });
    sim.addAntimonyToCellIds({ modelString: LATCHED, cellIds: [1, 2], integrator: 'gillespie' });
    sim.addAntimonyToCellTypes({ modelString: COUNTED, cellTypes: [1], integrator: 'gillespie' });
    sim.addAntimonyToLink({ modelString: DECAY, link: sim.newFppLink(a, b, 0) });
    sim.addFreeFloatingAntimony({ modelString: DECAY });
    sim.sharedSteppableVars.held = a.sbml.decay;
    sim.register(new Stepper());
    await sim.run(4);
    const file = join(scratchFolder(), 'state.ficklab');
    await sim.save(file);
    const [fork, restored] = [await sim.fork(), await Simulation.restore(file)];
    restored.register(new Stepper());
    const all = (one) => [valuesIn(one), one.sbml.decay.S, one.getFocalPointPlasticityLinkList()[0].sbml.decay.S];
    for (const one of [sim, fork, restored]) await one.run(5);
    for (const one of [fork, restored]) assert.deepEqual(all(one), all(sim));
    assert.equal(restored.sharedSteppableVars.held, restored.cellList[0].sbml.decay);
    assert.deepEqual([a.sbml.latched.n, b.sbml.latched.n], [1, 1]);
    assert.notEqual(a.sbml.drawn.x, b.sbml.drawn.x);
    near(a.sbml.drawn.y, 9 * a.sbml.drawn.x);
    assert.equal(readFileSync(file, 'latin1').match(/model metaid=\W*counted/g).length, 1);
  });

  it('can be looked for, shown and deleted', async () => {
    const [sim, a, b] = await tissue(2);
    sim.addAntimonyToCell({ modelString: DECAY, cell: a });
    assert.deepEqual(['decay' in a.sbml, 'decay' in b.sbml, sim.getSbmlSimulator('decay', b)], [true, false, null]);
    assert.equal(inspect(a.sbml), '{ decay: { inside: 2, k: 0.2, S: 6 } }');
    sim.cloneSbmlSimulators(a, b);
    sim.deleteSbmlFromCell('decay', a);
    assert.deepEqual([Object.keys(a.sbml), Object.keys(b.sbml)], [[], ['decay']]);
  });

  it('say what is wrong, and lose nothing', async () => {
    const [sim, a, b] = await tissue(2);
    const add = (options) => () => sim.addAntimonyToCell({ modelString: DECAY, cell: a, ...options });
    add()();
    for (const [attempt, message] of [
      [add({ modelString: 'A -> B; k * A\nA = = 3' }), /line 2 of the Antimony model, `A = = 3`: syntax error/],
      [add({ modelString: 'A -> B; k * A; A = 1' }), /'k' is missing a value/],
      [add({ modelString: undefined }), /give either modelString or modelFile/],
      [add({ modelString: undefined, modelFile: 'none.sbml' }), /none\.sbml.*no such file/],
      [add({ model_name: 'x' }), /did you mean "modelName"/],
      [add({ options: { relative: 1e-9 } }), /did you mean 'relative_tolerance'/],
      [add({ initialConditions: { s: 1 } }), /did you mean "S"/],
      [add({ modelString: DELAYED, integrator: 'gillespie' }), /cannot follow the rate rule of x/],
      [add({ cell: null }), /medium \(null\) is not a cell/],
      [() => a.sbml.decya, /cell 1: unknown network "decya"; did you mean "decay"/],
      [() => b.sbml.decay, /cell 2 has no network "decay"/],
      [() => a.sbml.decay['[T]'], /has no '\[T\]'/],
      [() => (a.sbml.decay.twice = 1), /twice cannot be set, since the model computes it/],
      [() => (a.sbml.decay.S = NaN), /give a finite number/],
      [() => sim.timestepSBML(), /here it is timestepSbml/],
    ]) {
      assert.throws(attempt, message);
    }
    sim.addAntimonyToCell({ modelString: "x' = x^2; x = 2", modelName: 'burst', cell: b });
    assert.throws(() => sim.timestepSbml(), /in the network "burst" of cell 2, the step from time 0 to 1 failed/);
    assert.equal(a.sbml.decay.S, 6);
    sim.deleteCell(b);
    sim.timestepSbml();
    near(a.sbml.decay.S, 6 * Math.exp(-0.2));
  });

  describe('in a script file', () => {
    const SCRIPT = `import { SteppableBasePy, type Simulation } from 'ficklab';
      class Bath extends SteppableBasePy {
        start(): void {
          const initialConditions = { k: Number(this.parameters.k ?? 0.2) };
          this.addFreeFloatingAntimony({ modelString: \`${DECAY}\`, initialConditions });
        }
        step(): void { this.timestepSbml(); }
      }
      export default [new Bath()];
      export const measure = (sim: Simulation) => ({ S: sim.sbml.decay.S });`;

    it('work in a sweep', async () => {
      const folder = scratchFolder({ 'bath.ts': SCRIPT });
      const options = { script: join(folder, 'bath.ts'), parameters: { k: [0.1, 0.3] }, steps: 3, jobs: 1 };
      const { rows } = await sweep(XML, { ...options, out: join(folder, 'out') });
      assert.equal(rows.length, 2);
      for (const { k, S } of rows) near(S, 6 * Math.exp(-3 * k));
    });

    it('need Python, which a run without them does not', async () => {
      const cwd = scratchFolder({ 'bath.ts': SCRIPT });
      const env = { ...process.env, FICKLAB_PYTHON: join(cwd, 'none') };
      const { code, stderr } = await ficklab(['run', XML, '--out', 'a', '--script', 'bath.ts'], { cwd, env });
      assert.equal(code, 1);
      assert.match(stderr, /bath\.ts:5:.*libroadrunner, which needs Python: FICKLAB_PYTHON is/);
      assert.equal((await ficklab(['run', XML, '--out', 'b'], { cwd, env })).code, 0);
    });
  });
});
