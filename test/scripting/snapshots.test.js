import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Simulation, SteppableBasePy } from 'ficklab';
import { FIXTURES } from '../support/cases.js';
import { LifeCycle } from '../support/life-cycle.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { livingModel, paint, simulate, stateOf, stillModel } from '../support/small-models.js';
import { collectingWarnings } from '../support/warnings.js';

async function saved(simulation) {
  const path = join(scratchFolder(), 'state.ficklab');
  await simulation.save(path);
  return path;
}

const throughFile = async (simulation) => Simulation.restore(await saved(simulation));

const LINKS = {
  energy: 'FocalPointPlasticity',
  rules: [{ types: ['A', 'B'], lambda: 2, targetDistance: 4, maxDistance: 8, activationEnergy: -20, maxJunctions: 2 }],
};

const SOLVERS = [
  { solver: {} },
  { solver: { fluctuationCompensator: true, callsInSweep: 1 } },
  { solver: { solver: 'FlexibleDiffusionSolverFE', frequency: 3 }, field: { diffusion: 0.1 } },
  { solver: { solver: 'ReactionDiffusionSolverFE' }, field: { additionalTerm: '0.01 * F * (1 - F)' } },
  { solver: { solver: 'SteadyStateDiffusionSolver2D' }, square: true },
  { solver: { solver: 'KernelDiffusionSolver' }, field: { kernel: 2 }, square: true },
  { solver: { solver: 'AdvectionDiffusionSolverFE' }, square: true },
  { solver: { solver: 'FlexibleDiffusionSolverADE' }, square: true },
  { field: { diffusion: 5, timeScheme: 'CrankNicolson' } },
];

const runs = fc.record({
  seed: fc.nat(),
  kind: fc.constantFrom(...SOLVERS),
  hexagonal: fc.boolean(),
  periodic: fc.subarray(['x', 'y']),
  energies: fc.subarray([LINKS, { energy: 'Surface', all: { target: 16, lambda: 0.2 } }]),
  backend: fc.constantFrom('wasm', 'js'),
  before: fc.nat(25),
  after: fc.integer({ min: 1, max: 15 }),
  decay: fc.option(fc.constantFrom(0.01, 0.1)),
});

describe('snapshots', () => {
  it('go on bit for bit, from a file or a fork, whatever the model and the moment', async () => {
    const property = fc.asyncProperty(runs, async ({ kind, hexagonal, backend, before, after, decay, ...rest }) => {
      const { square, ...solver } = kind;
      const model = livingModel({ ...solver, ...rest, latticeType: hexagonal && !square ? 'hexagonal' : 'square' });
      const [unbroken, original] = [await simulate(model, { backend }), await simulate(model, { backend })];
      for (const simulation of [unbroken, original]) {
        simulation.register(new LifeCycle());
        await simulation.run(before);
        if (decay) simulation.steer('F').setDecay(decay);
      }
      const [restored, fork] = [await throughFile(original), await original.fork()];
      restored.register(new LifeCycle());
      await unbroken.run(after);
      for (const simulation of [restored, fork, original]) {
        await simulation.run(after);
        assert.deepEqual(stateOf(simulation), stateOf(unbroken));
        assert.deepEqual(simulation.sharedSteppableVars, unbroken.sharedSteppableVars);
      }
    });
    await collectingWarnings(() => fc.assert(property, { seed: 8, numRuns: 40 }));
  });

  it("keep any plain data in a cell's dict", async () => {
    const simulation = await simulate(stillModel());
    const cell = paint(simulation, 'A', 1, 1);
    const key = fc.string().filter((name) => name !== '__proto__');
    const data = fc.anything({ key, withMap: true, withSet: true, withTypedArray: true, withBigInt: true });
    const property = fc.asyncProperty(data, async (value) => {
      cell.dict.value = value;
      assert.deepEqual((await throughFile(simulation)).cellList[0].dict, { value });
    });
    await fc.assert(property, { seed: 8, numRuns: 40 });
  });

  it('point to the new cells and fields, dead cells and circles included', async () => {
    const simulation = await simulate(stillModel());
    const [living, dead, forgotten] = [1, 2, 3].map((x) => paint(simulation, 'B', x, 1));
    Object.assign(living.dict, { parent: dead, field: simulation.field.F });
    Object.assign(dead.dict, { parent: forgotten, child: living });
    Object.assign(forgotten.dict, { child: dead, name: 'first' });
    simulation.sharedSteppableVars.byCell = new Map([[living, living.dict]]);
    for (const cell of [dead, forgotten]) simulation.deleteCell(cell);

    const copy = await throughFile(simulation);
    const [cell] = copy.cellList;
    const { parent, field } = cell.dict;
    assert.deepEqual([copy.cellList.length, parent.id, parent.type, parent.volume], [1, 2, 2, 0]);
    assert.ok(field === copy.field.F && parent.dict.child === cell && parent.dict.parent.dict.child === parent);
    assert.equal(parent.dict.parent.dict.name, 'first');
    assert.equal(copy.sharedSteppableVars.byCell.get(cell), cell.dict);
    assert.equal(copy.newCell().id, 4);
  });

  it('keep extra fields, sources, steering parameters and hostile names', async () => {
    const solver = { solver: 'SteadyStateDiffusionSolver2D' };
    const field = { name: '__proto__', diffusion: 1, decay: 1, secretion: { rate: { ['__proto__']: 2 } } };
    const simulation = await simulate(stillModel({ solver, field, cellTypes: ['__proto__'] }));
    const cell = paint(simulation, '__proto__', [2, 5], [2, 5]);
    simulation.source['__proto__'].set(9, 9, 0, 4);
    simulation.createVectorFieldPy('flow').set(1, 2, 0, [3, 4, 5]);
    simulation.createVectorFieldCellLevelPy('polarity').set(cell, [6, 7, 8]);
    simulation.addSteeringParam('dose', 3);
    const copy = await throughFile(simulation);
    for (const one of [simulation, copy]) await one.run(1);
    assert.deepEqual(stateOf(copy), stateOf(simulation));
    assert.ok(copy.field['__proto__'].get(3, 3) > 1 && copy.field['__proto__'].get(9, 9) > 1, 'a source is lost');
    assert.equal(copy.getSteeringParam('dose'), 3);
  });

  it('can be steered by their XML without the files that they were read from', async () => {
    const xml = `<Steppable Type="DiffusionSolverFE"><DiffusionField Name="F"><DiffusionData>
      <GlobalDecayConstant id="k">0</GlobalDecayConstant><ConcentrationFileName>start.txt</ConcentrationFileName>
      </DiffusionData></DiffusionField></Steppable>`;
    const potts = '<Potts><Dimensions x="4" y="4" z="1"/></Potts>';
    const folder = scratchFolder({ 'model.xml': `<CompuCell3D>${potts}${xml}</CompuCell3D>`, 'start.txt': '1 1 0 8' });
    const simulation = await Simulation.load(join(folder, 'model.xml'));
    simulation.getXmlElement('k').cdata = 0.25;
    writeFileSync(join(folder, 'start.txt'), 'gone');
    const copy = await throughFile(simulation);
    copy.getXmlElement('k').cdata += 0.25;
    await copy.run(1);
    assert.equal(copy.field.F.total(), 4);
  });
});

describe("a steppable's state", () => {
  class Dose extends SteppableBasePy {
    given = 0;
    constructor({ amount }) {
      super();
      this.amount = amount;
    }
    start() {
      this.target = this.field.F.fill(0);
    }
    step() {
      this.target.add(this.amount);
      this.given++;
    }
  }

  it("comes back, but does not undo a new constructor's arguments", async () => {
    const simulation = await simulate(stillModel());
    simulation.register(new Dose({ amount: 1 }));
    await simulation.run(2);
    const [fork, restored, dose] = [await simulation.fork(), await throughFile(simulation), new Dose({ amount: 10 })];
    restored.register(dose);
    for (const one of [fork, restored]) await one.run(3);
    assert.deepEqual(
      [simulation, fork, restored].map(({ field }) => field.F.max()),
      [2, 5, 32],
    );
    assert.equal(dose.given, 5);
  });

  it('goes through saveState and restoreState if there are any', async () => {
    class Hidden extends SteppableBasePy {
      #count = 0;
      step = () => void this.field.F.fill(++this.#count);
    }
    class Told extends SteppableBasePy {
      #count = 0;
      step = () => void this.field.F.fill(++this.#count);
      saveState = () => this.#count;
      restoreState = (count) => void (this.#count = count);
    }
    const simulation = await simulate(stillModel());
    simulation.register(Hidden);
    await assert.rejects(simulation.fork(), /cannot save Hidden: its #private members/);
    simulation.unregister('Hidden');
    simulation.register(Told);
    await simulation.run(2);
    const fork = await simulation.fork();
    await fork.run(1);
    assert.deepEqual([simulation.field.F.max(), fork.field.F.max()], [2, 3]);
  });

  it('is missed aloud if the steppable is not registered again', async () => {
    const simulation = await simulate(stillModel());
    simulation.register(new Dose({ amount: 1 }));
    const { warnings } = await collectingWarnings(async () => (await throughFile(simulation)).run(1));
    assert.match(warnings[0].message, /made with the steppable Dose/);
  });
});

describe('what cannot be saved or restored', () => {
  it('is an error that names it, and leaves the earlier file', async () => {
    const simulation = await simulate(stillModel());
    const path = await saved(simulation);
    const before = readFileSync(path);
    const cell = paint(simulation, 'A', 1, 1);
    cell.dict.clock = { tick() {} };
    await assert.rejects(simulation.save(path), /cannot save cell 1's dict\.clock\.tick: it is a function/);
    cell.dict.clock = new (class Clock {})();
    await assert.rejects(simulation.save(path), /dict\.clock: it is an instance of Clock/);
    delete cell.dict.clock;
    class Lazy extends SteppableBasePy {
      start = () => void (this.rule = () => 1);
      step = () => this.simulator.save(path);
    }
    simulation.register(Lazy);
    await assert.rejects(simulation.run(1), /only between steps/);
    await assert.rejects(simulation.save(path), /Lazy\.rule: it is a function.*saveState/);
    assert.deepEqual([readFileSync(path), readdirSync(join(path, '..'))], [before, ['state.ficklab']]);
  });

  it('includes an added energy, without which the copy does not run', async () => {
    const simulation = await simulate(livingModel());
    const energy = { name: 'drift', change: ({ source, target }) => source.x - target.x };
    simulation.addEnergy(energy);
    const fork = await simulation.fork();
    await assert.rejects(fork.run(1), /energy drift.*call addEnergy again/);
    fork.addEnergy(energy);
    for (const one of [simulation, fork]) await one.run(3);
    assert.deepEqual(stateOf(fork), stateOf(simulation));
  });

  it('includes a file with any byte changed or any end cut off', async () => {
    const path = await saved(await simulate(livingModel()));
    const good = readFileSync(path);
    const index = fc.oneof(fc.nat(60), fc.nat(good.length - 1));
    const property = fc.asyncProperty(index, fc.boolean(), async (at, cut) => {
      writeFileSync(path, cut ? good.subarray(0, at) : good.with(at, good[at] ^ 1));
      await assert.rejects(Simulation.restore(path), /state\.ficklab: .*damaged/);
    });
    await fc.assert(property, { seed: 8, numRuns: 200 });
    await assert.rejects(Simulation.restore(`${path}.missing`), /no such file/);
  });
});

describe('a snapshot of format version 1', () => {
  it('can still be read, steered and run', async () => {
    // A 3×2 cell secreted 1 at each site in each of 4 steps, and nothing moved.
    const simulation = await Simulation.restore(join(FIXTURES, 'snapshots', 'version-1.ficklab'));
    const [cell] = simulation.cellList;
    assert.deepEqual([simulation.mcs, simulation.seed, cell.volume, cell.xCOM], [4, 7, 6, 3]);
    assert.deepEqual([simulation.field.F.total(), cell.dict], [24, { history: [1, 2] }]);
    simulation.getXmlElement('rate').cdata = 2;
    await simulation.run(1);
    assert.equal(simulation.field.F.total(), 36);
  });
});
