import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation, SteppableBasePy } from 'ficklab';
import { RoundingAnalysis } from '../../dist/analysis/rounding.js';
import { ficklab, readNpy } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { messagesOf, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const dim = { x: 8, y: 8, z: 1 };
const DRUG = { diffusion: 150, decay: 8e-6, initial: '1' };
const LOST = /loses to rounding/;

const modelOf = (field, more) =>
  stillModel({
    dim,
    solver: 'DiffusionSolverFE',
    fields: [field],
    cellAt: ({ x, y }) => Number(x < 2 && y < 2),
    ...more,
  });
const start = (field, steps = 0) => simulate(modelOf(field), steps);

function assertNear(actual, expected, tolerance = 0.02) {
  assert.ok(Math.abs(actual / expected - 1) < tolerance, `got ${actual}, not ${expected}`);
}

function eachStep(act) {
  return new (class Acting extends SteppableBasePy {
    step(mcs) {
      act(this, mcs);
    }
  })();
}

describe('the choice of precision', () => {
  silenceWarnings();

  it('leaves a field single where that holds every term', async () => {
    const sim = await start({ diffusion: 2, decay: 0.01, initial: 'x', secretion: { rate: { A: 0.1 } } }, 300);
    assert.equal(sim.field.F.precision, 'single');
    assert.equal(sim.stability().of('F').lostInSingle, undefined);
  });

  it('is made from the model, and shown with its cause', async () => {
    const report = (await start(DRUG)).stability();
    assert.equal(report.of('F').precision, 'double');
    assert.match(String(report), /precision double\n[^]*would lose its decay, which changes it by 1\.2e-8/);
  });

  it('is made again on steering, and shown before the next step', async () => {
    const sim = await start({ diffusion: 150, initial: '1' }, 3);
    sim.steer('F').setDecay(8e-6);
    assert.deepEqual([sim.field.F.precision, sim.stability().of('F').precision], ['single', 'double']);
    const before = sim.field.F.total();
    await sim.run(20);
    assertNear(1 - sim.field.F.total() / before, 20 * 8e-6);
  });

  it('is made again as values grow, and when a script raises them', async () => {
    const growing = await start({ secretion: { rate: { Medium: 1, A: 1e-3 } } }, 50);
    assert.equal(growing.field.F.precision, 'single');
    await growing.run(250);
    assert.equal(growing.field.F.precision, 'double');

    const raised = await start({ secretion: { rate: { A: 1e-3 } } }, 5);
    raised.field.F.fill(1e6);
    await raised.run(2);
    assertNear(raised.field.F.get(0, 0) - 1e6, 2e-3);
  });

  it('gives a field that starts double all the digits of its initial values', async () => {
    assert.equal((await start({ initial: '0.1', secretion: { rate: { A: 1e-9 } } })).field.F.get(3, 3), 0.1);
  });

  it('warns once of what forced single precision loses, and of nothing else', async () => {
    const [warning, ...others] = messagesOf(await start({ ...DRUG, precision: 'single' }, 5), LOST);
    assert.match(warning, /field F loses to rounding its decay.*remove its `precision`/);
    assert.deepEqual(others, []);
    assert.deepEqual(messagesOf(await start({ ...DRUG, decay: 0.1, precision: 'single' }, 5), LOST), []);
  });

  it('warns on a GPU, which has only single precision', async () => {
    const [{ message }] = (await RoundingAnalysis.of(modelOf(DRUG), true)).warnings();
    assert.match(message, /loses to rounding its decay.*run it on the CPU/);
  });

  it('is shown by check, with the place of a <Precision> that loses a term', async () => {
    const field = (name, more = '') => `<DiffusionField Name="${name}"><DiffusionData>
      <DiffusionConstant>100</DiffusionConstant><InitialConcentrationExpression>40</InitialConcentrationExpression>
      ${more}</DiffusionData><SecretionData><Secretion Type="Medium">5e-4</Secretion></SecretionData></DiffusionField>`;
    const xml = `<CompuCell3D><Potts><Dimensions x="8" y="8" z="1"/></Potts><Steppable Type="DiffusionSolverFE">
      ${field('Forced', '<Precision>single</Precision>')}${field('Free')}</Steppable></CompuCell3D>`;
    const { stdout, stderr } = await ficklab(['check', 'model.xml'], { cwd: scratchFolder({ 'model.xml': xml }) });
    assert.match(stderr, /model.xml:4:\d+: warning: in single precision, field Forced loses to rounding its secretion/);
    assert.match(stdout, /Forced [^]*precision single[^]*Free [^]*precision double[^]*would lose its secretion/);
  });
});

describe('a script’s small changes to large values', () => {
  silenceWarnings();

  const CHANGES = {
    'at a site': ({ field }) => (field.F.at(0, 0).value += 1e-3),
    'by a secretor': (it) => it.getFieldSecretor('F').secreteInsideCell(it.cellField.get(0, 0, 0), 1e-3),
    'by uptake': (it) => it.getFieldSecretor('F').uptakeInsideCell(it.cellField.get(0, 0, 0), 1, -1e-9),
    'by add': ({ field }) => field.F.add(1e-3),
    'by multiply': ({ field }) => field.F.multiply(1 + 1e-9),
    'by map': ({ field }) => field.F.map((value) => value + 1e-3),
  };
  for (const [how, change] of Object.entries(CHANGES)) {
    it(`are kept when made ${how}`, async () => {
      const sim = await start({ initial: '1e6' });
      sim.register(eachStep(change));
      await sim.run(10);
      assertNear(sim.field.F.get(0, 0) - 1e6, 0.01, 1e-6);
    });
  }

  it('are warned of in forced single precision, where a constant set again is not', async () => {
    const sim = await start({ initial: '1e6', precision: 'single' });
    sim.register(eachStep(({ field }) => field.F.set(5, 5, 0, 0.1)));
    await sim.run(3);
    assert.deepEqual(messagesOf(sim, LOST), []);
    sim.field.F.at(0, 0).value += 1e-3;
    await sim.run(1);
    assert.match(messagesOf(sim, LOST)[0], /a script's change of 1\.0e-3 in a value of 1000000/);
  });
});

describe('a double field', () => {
  silenceWarnings();

  const MOVING = {
    dim: { x: 24, y: 24, z: 1 },
    cellAt: ({ x, y }) => Number(x > 9 && x < 15 && y > 9 && y < 15),
    potts: { temperature: 10 },
    energies: [
      { energy: 'Volume', all: { target: 25, lambda: 4 } },
      { energy: 'Chemotaxis', fields: [{ name: 'F', byType: { A: { lambda: 1e9 } } }] },
    ],
  };

  it('leads cells up a gradient that single precision cannot hold', async () => {
    const sim = await simulate(modelOf({ precision: 'double', initial: '10+1e-8*x' }, MOVING), 40);
    assert.ok(sim.cellList[0].xCOM > 16, `the cell is at ${sim.cellList[0].xCOM}`);
  });

  it('goes on bit for bit from a snapshot, taken before or after it turned double', async () => {
    const field = { diffusion: 8, secretion: { rate: { A: 1, Medium: 1e-4 } } };
    const model = modelOf(field, { ...MOVING, energies: MOVING.energies.slice(0, 1) });
    const whole = await simulate(model, 40);
    const seen = [];
    for (const steps of [1, 21]) {
      const path = join(scratchFolder(), 'saved.ficklab');
      await (await simulate(model, steps)).save(path);
      const restored = await Simulation.restore(path);
      seen.push(restored.field.F.precision);
      await restored.run(40 - steps);
      assert.deepEqual(restored.field.F.packed(), whole.field.F.packed());
    }
    assert.deepEqual(seen, ['single', 'double']);
  });

  it('is written in double precision only if that was asked for', async () => {
    for (const [precision, Type, vtkType] of [
      ['double', Float64Array, 'Float64'],
      [undefined, Float32Array, 'Float32'],
    ]) {
      const [sim, folder] = [await start({ ...DRUG, precision }, 1), scratchFolder()];
      sim.write(folder, ['npy', 'vtk']);
      const expected = new Type(64).map((_, i) => sim.field.F.get(i % 8, i >> 3));
      assert.deepEqual(readNpy(join(folder, 'fields/F.npy')).values, expected);
      assert.deepEqual(sim.field.F.toArray(), expected);
      assert.match(readFileSync(join(folder, 'lattice.vti'), 'utf8'), new RegExp(`type="${vtkType}" Name="F"`));
    }
  });

  it('is plotted with all its digits', async () => {
    const { F } = (await start({ precision: 'double', initial: '1+1e-10*x' })).field;
    assert.equal(F.plot().data[0].z[0][7], 1 + 7e-10);
  });

  it('holds a steady state to all its digits', async () => {
    const field = { precision: 'double', diffusion: 1, decay: 0.3, secretion: { rate: { Medium: 0.1, A: 0.1 } } };
    const sim = await simulate(modelOf(field, { solver: 'SteadyStateDiffusionSolver2D' }));
    assertNear(sim.field.F.get(3, 3), 1 / 3, 1e-12);
  });

  it('stops a run where it leaves the range of the output files', async () => {
    await assert.rejects(start({ precision: 'double', decay: -9, initial: '1e30' }, 20), { name: 'DivergenceError' });
  });
});

describe('a term that forced single precision loses', () => {
  silenceWarnings();

  it('is the residual of the ledger', async () => {
    for (const [precision, residual] of [
      ['single', 1],
      [undefined, 0],
    ]) {
      const sim = await start({ ...DRUG, precision });
      const ledger = sim.ledger('F');
      await sim.run(3);
      assertNear(ledger.totals.decayed, -3 * 64 * 8e-6, 1e-4);
      assert.ok(Math.abs(ledger.totals.residual / ledger.totals.decayed + residual) < 1e-3);
    }
  });

  it('is in the time-step error', async () => {
    const [{ error, rounding }] = (await (await start({ ...DRUG, precision: 'single' })).timeStepError({ steps: 50 }))
      .fields;
    assertNear(error, 50 * 8e-6);
    assertNear(rounding, 50 * 8e-6);
  });
});
