import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Simulation, SteppableBasePy } from 'ficklab';
import { casesIn } from '../support/cases.js';
import { oneField, PULSE } from '../support/one-field.js';
import { assertWithin, NO_FLUX_WALLS, silenceWarnings, stillModel } from '../support/still-models.js';

/** The residual, as a share of all the mass that has been there or has moved. */
function residualShare({ totals, entries }) {
  const { mcs, residual, ...amounts } = totals;
  assert.ok(mcs > 0);
  const scale = Object.values(amounts).reduce((sum, amount) => sum + Math.abs(amount), Math.abs(entries[0].total));
  return Math.abs(residual) / (scale || 1);
}

async function ledgerOf(model, steps, name = 'u') {
  const sim = await Simulation.create(model);
  const ledger = sim.ledger(name);
  await sim.run(steps);
  return ledger;
}

const CELLS = {
  dim: { x: 16, y: 12, z: 1 },
  cellAt: ({ x, y }) => (y >= 4 && y < 8 && x % 6 > 2 ? 1 + Math.floor(x / 6) : 0),
};
const BUSY_FIELD = {
  diffusion: 3,
  decay: 0.02,
  initial: '1+0.1*x',
  boundaries: { x: { min: { value: 2 }, max: { derivative: 0.05 } }, y: NO_FLUX_WALLS },
  secretion: { rate: { Medium: 0.01 }, uptake: { A: { max: 0.1, relative: 0.05 } }, constantConcentration: { B: 4 } },
};

describe('the mass ledger', () => {
  silenceWarnings();

  it('closes to rounding on every reference case that has a balance', async () => {
    for (const { name, folder } of casesIn('conformance', /^(?!advection|.*floating)/)) {
      const sim = await Simulation.load(join(folder, 'model.xml'));
      const ledgers = sim.stability().fields.map(({ name }) => sim.ledger(name));
      await sim.run(3);
      for (const ledger of ledgers) assert.ok(residualShare(ledger) < 3e-6, `${name}\n${ledger}`);
    }
  });

  for (const timeScheme of ['ForwardEuler', 'RungeKuttaLegendre', 'BackwardEuler', 'CrankNicolson']) {
    it(`closes to rounding under ${timeScheme}`, async () => {
      const fields = [{ ...BUSY_FIELD, timeScheme, timeSteps: 2 }];
      const ledger = await ledgerOf(stillModel({ ...CELLS, solver: 'DiffusionSolverFE', fields }), 10, 'F');
      assert.ok(residualShare(ledger) < 3e-6, String(ledger));
      for (const term of ['secreted', 'takenUp', 'held', 'decayed', 'xMin', 'xMax'])
        assert.notEqual(ledger.totals[term], 0);
    });
  }

  it('gives each term its exact amount', async () => {
    const boundaries = { x: { min: { derivative: 0.5 }, max: { derivative: 0.25 } }, y: 'periodic' };
    const sources = { diffusion: 1, additionalTerm: '0.02', secretion: { rate: { Medium: 0.1 } }, boundaries };
    const { totals } = await ledgerOf(oneField('ReactionDiffusionSolverFE', sources), 10);
    assertWithin(1e-5, [totals.secreted, totals.reacted, totals.xMin, totals.xMax], [400, 80, -100, 50]);
    const decaying = await ledgerOf(oneField('FlexibleDiffusionSolverFE', { decay: 0.1, initial: PULSE }), 10);
    assertWithin(1e-6, [decaying.totals.decayed], [100 * (0.9 ** 10 - 1)]);
  });

  it('follows scripts, steering, secretion in the sweep and cells that carry the field', async () => {
    const model = oneField(
      'DiffusionSolverFE',
      { diffusion: 0.1, initial: '1+x' },
      {
        cellTypes: ['A'],
        potts: { temperature: 10 },
        energies: [{ energy: 'Volume', all: { target: 0, lambda: 5 } }],
        initializers: [
          { initializer: 'Blob', regions: [{ types: ['A'], width: 3, center: { x: 10, y: 10, z: 0 }, radius: 5 }] },
        ],
        sweepSecretion: [{ field: 'u', secretion: { rate: { Medium: 0.5, A: 0.5 } }, firings: 2 }],
      },
    );
    model.solvers[0].fluctuationCompensator = true;
    const sim = await Simulation.create(model);
    sim.register(
      class Feed extends SteppableBasePy {
        step() {
          this.field.u.at(1, 1).value += 7;
        }
      },
    );
    const ledger = sim.ledger('u');
    await sim.run(5);
    sim.editModel((edited) => (edited.solvers[0].fields[0].decay = 0.1));
    await sim.run(5);
    const { setByScripts, secreted, movedWithCells, decayed } = ledger.totals;
    assertWithin(1e-5, [setByScripts, secreted], [70, 4000]);
    assert.ok(movedWithCells < -1 && decayed < -1 && ledger.entries[5].decayed === 0);
    assert.ok(residualShare(ledger) < 3e-6, String(ledger));
  });

  it('shows in its residual what a faulty solver loses', async () => {
    const sim = await Simulation.create(oneField('DiffusionSolverFE', { diffusion: 1, initial: PULSE }));
    const [{ solver }] = sim.world.dynamics.solvers;
    const { step } = solver;
    solver.step = () => void (step(), (sim.field.u.at(0, 0).value -= 1));
    const ledger = sim.ledger('u');
    await sim.run(4);
    assertWithin(1e-4, [ledger.totals.residual], [-4]);
  });

  it('leaves the run as it is, shows as a table and a plot, and can be closed', async () => {
    const model = stillModel({ ...CELLS, solver: 'DiffusionSolverFE', fields: [BUSY_FIELD] });
    const [sim, plain] = [await Simulation.create(model), await Simulation.create(model)];
    const ledger = sim.ledger('F');
    await sim.run(5);
    ledger.close();
    await sim.run(5);
    await plain.run(10);
    assert.deepEqual(sim.field.F.toArray(), plain.field.F.toArray());
    assert.match(String(ledger), /taken up +-\d.*wall x min.*residual.*total at step 5/s);
    assert.ok(ledger.plot().data.some(({ name, y }) => name === 'decayed' && y.length === 6));
  });

  it('refuses a field that has no mass, and one that does not exist', async () => {
    const sim = await Simulation.create(oneField('AdvectionDiffusionSolverFE', {}));
    assert.throws(() => sim.ledger('u'), /no mass/);
    assert.throws(() => sim.ledger('U'), /did you mean "u"/);
  });
});
