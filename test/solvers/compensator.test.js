import assert from 'node:assert/strict';
import { MitosisSteppableBase, Simulation } from 'ficklab';
import { CPU_BACKENDS } from '../support/explicit-rig.js';
import { collectingWarnings } from '../support/warnings.js';

/** Four moving cells in a field that neither diffuses nor decays. */
async function movingCells({ initial = '1+0.5*x+0.2*y', solver, backend, ...more } = {}) {
  const contact = (types, value) => ({ types, value });
  const model = {
    dim: { x: 30, y: 24, z: 1 },
    seed: 5,
    cellTypes: ['A'],
    potts: { temperature: 15 },
    energies: [
      { energy: 'Volume', all: { target: 36, lambda: 2 } },
      { energy: 'Contact', pairs: [contact(['A', 'Medium'], 6), contact(['A', 'A'], 8)] },
    ],
    initializers: [
      {
        initializer: 'Uniform',
        regions: [{ types: ['A'], width: 6, min: { x: 8, y: 6, z: 0 }, max: { x: 20, y: 18, z: 1 } }],
      },
    ],
    solvers: [
      { solver: 'DiffusionSolverFE', fluctuationCompensator: true, fields: [{ name: 'F', initial }], ...solver },
    ],
    ...more,
  };
  return (await collectingWarnings(() => Simulation.create(model, { backend }))).result;
}

/** The field's total in each cell by id, and in the medium as 0. */
function totals(simulation) {
  const values = simulation.field.F.toArray();
  const sums = new Map();
  simulation.cellField.ids().forEach((id, site) => sums.set(id, (sums.get(id) ?? 0) + values[site]));
  return sums;
}

/** The largest relative change of a total in any of the next steps. */
async function driftOver(simulation, steps) {
  const [before, layout] = [totals(simulation), simulation.cellField.ids()];
  let drift = 0;
  for (let step = 0; step < steps; step++) {
    await simulation.run(1);
    for (const [id, total] of totals(simulation)) drift = Math.max(drift, Math.abs(total / before.get(id) - 1));
  }
  assert.notDeepEqual(simulation.cellField.ids(), layout, 'the cells did not move');
  return drift;
}

describe('the fluctuation compensator', () => {
  for (const solver of ['DiffusionSolverFE', 'ReactionDiffusionSolverFE']) {
    for (const backend of CPU_BACKENDS) {
      it(`keeps each moving cell's total from the first step, in ${solver} on ${backend}`, async () => {
        assert.ok((await driftOver(await movingCells({ solver: { solver }, backend }), 200)) < 1e-5);
      });
    }
  }

  it('is needed: without it the totals drift', async () => {
    assert.ok((await driftOver(await movingCells({ solver: { fluctuationCompensator: false } }), 200)) > 0.05);
  });

  it('keeps the totals when the solver runs only now and then, or also inside the sweep', async () => {
    for (const solver of [{ frequency: 7 }, { callsInSweep: 3 }]) {
      assert.ok((await driftOver(await movingCells({ solver }), 30)) < 1e-5);
    }
  });

  for (const announced of [true, false]) {
    it(`keeps what a script wrote, ${announced ? 'with' : 'without'} updateFluctuationCompensators`, async () => {
      const simulation = await movingCells();
      await simulation.run(10);
      simulation.field.F.map((value, x) => 3 * value + x);
      if (announced) simulation.updateFluctuationCompensators();
      assert.ok((await driftOver(simulation, 50)) < 1e-5);
    });
  }

  it('keeps the totals of both halves of a divided cell', async () => {
    class Divide extends MitosisSteppableBase {
      step(mcs) {
        if (mcs === 9) this.divideCellAlongMajorAxis(this.cellList[0]);
      }
    }
    const simulation = await movingCells();
    const { id } = simulation.cellList[0];
    const whole = totals(simulation).get(id);
    simulation.register(new Divide());
    await simulation.run(10);
    const halves = totals(simulation).get(id) + totals(simulation).get(5);
    assert.ok(Math.abs(halves / whole - 1) < 1e-5);
    assert.ok((await driftOver(simulation, 50)) < 1e-5);
  });

  it('shifts a cell whose total is 0, and so keeps its profile', async () => {
    const simulation = await movingCells({ initial: 'x<14 ? x-10.5 : 1' });
    const { id } = simulation.cellField.get(10, 8);
    assert.equal(totals(simulation).get(id), 0);
    await simulation.run(1);
    assert.ok(Math.abs(totals(simulation).get(id)) < 1e-4);
    const values = simulation
      .getCellPixelList(simulation.fetchCellById(id))
      .map(({ pixel }) => simulation.field.F.get(pixel));
    assert.ok(Math.max(...values) - Math.min(...values) > 3);
  });

  it('leaves what the Secretion plugin adds in the middle of a sweep', async () => {
    const secretion = { rate: { Medium: 0.25, A: 0.25 } };
    const simulation = await movingCells({ sweepSecretion: [{ field: 'F', secretion, firings: 2 }] });
    const before = simulation.field.F.total();
    await simulation.run(10);
    assert.ok(Math.abs((simulation.field.F.total() - before) / (10 * 2 * 0.25 * 30 * 24) - 1) < 1e-5);
  });
});
