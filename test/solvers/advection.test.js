import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { assertWithin, positions, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const solver = 'AdvectionDiffusionSolverFE';
const dim = { x: 24, y: 24, z: 1 };

/** Sixteen cells that jostle, each starting with a value of its own. */
function movingModel(field) {
  const cellAt = ({ x, y }) => (Math.max(x, y) < 16 ? 1 + Math.floor(x / 4) + 4 * Math.floor(y / 4) : 0);
  return stillModel({
    dim,
    solver,
    fields: [{ initial: '1 + x + 20 * y', ...field }],
    cellAt,
    potts: { temperature: 8 },
    energies: [{ energy: 'Volume', all: { target: 16, lambda: 4 } }],
  });
}

/** Each cell's value by its id, having checked that all its sites show it and that the medium shows 0. */
function valuesByCell(sim) {
  const values = new Map([[0, 0]]);
  for (const { x, y } of positions(dim)) {
    const id = sim.cellField.get(x, y)?.id ?? 0;
    if (!values.has(id)) values.set(id, sim.field.F.get(x, y));
    assert.equal(sim.field.F.get(x, y), values.get(id));
  }
  return values;
}

const sumOf = (values) => [...values.values()].reduce((sum, value) => sum + value);

describe('the advection solver', () => {
  silenceWarnings();

  it('carries each value along with its cell', async () => {
    const sim = await simulate(movingModel({}), 0);
    const [values, picture] = [valuesByCell(sim), sim.field.F.toArray()];
    await sim.run(20);
    assert.deepEqual(valuesByCell(sim), values);
    assert.notDeepEqual(sim.field.F.toArray(), picture);
  });

  it('conserves the sum over moving cells while it evens them out', async () => {
    const sim = await simulate(movingModel({ diffusion: 0.5 }), 0);
    const [sum, highest] = [sumOf(valuesByCell(sim)), sim.field.F.max()];
    await sim.run(20);
    assertWithin(1e-6, [sumOf(valuesByCell(sim))], [sum]);
    assert.ok(sim.field.F.max() < 0.9 * highest);
  });

  it('keeps its values through a fork and a change of settings', async () => {
    const sim = await simulate(movingModel({ diffusion: 0.5 }), 5);
    const values = valuesByCell(sim);
    const twin = await sim.fork();
    twin.editModel((model) => void (model.solvers[0].fields[0].diffusion = 0));
    await twin.run(3);
    assert.deepEqual(valuesByCell(twin), values);
  });

  it('starts a new cell at 0', async () => {
    const sim = await simulate(movingModel({ secretion: { rate: { A: 2 } } }));
    const cell = sim.newCell(sim.cellType.A);
    for (const { x, y } of positions({ x: 4, y: 4, z: 1 })) sim.cellField.set(20 + x, 20 + y, 0, cell);
    await sim.run(1);
    assert.equal(valuesByCell(sim).get(cell.id), 2);
  });

  for (const timeSteps of [1, 4]) {
    it(`damps a wave over hexagonal one-site cells at the exact rate, in ${timeSteps} time steps`, async () => {
      const fields = [{ diffusion: 0.2, decay: 0.01, timeSteps, initial: 'cos(_pi * y / 4)' }];
      const small = { x: 6, y: 8, z: 1 };
      const cellAt = ({ x, y }) => 1 + x + small.x * y;
      const model = stillModel({ dim: small, latticeType: 'hexagonal', periodic: ['x', 'y'], solver, fields, cellAt });
      // Of a site's six neighbours, two lie in each of the next rows.
      const rate = (0.2 / 1.33 ** 2) * 4 * (1 - Math.cos(Math.PI / 4)) + 0.01;
      const exact = positions(small).map(
        ({ y }) => Math.cos((Math.PI * y) / 4) * (1 - rate / timeSteps) ** (7 * timeSteps),
      );
      const sim = await Simulation.create(model);
      await sim.run(7);
      assertWithin(1e-6, sim.field.F.toArray(), exact);
    });
  }
});
