import assert from 'node:assert/strict';
import { SecretionBasePy, Simulation, SteppableBasePy } from 'ficklab';
import { assertWithin, messagesOf, silenceWarnings, stillModel, valuesAfter } from '../support/still-models.js';

const LEFT_OVER = /still hold the last solution/;
const WRONG_BASE = /extend SecretionBasePy/;

function settings(field, solverSettings) {
  return {
    dim: { x: 12, y: 9, z: 1 },
    periodic: ['x', 'y'],
    solver: 'SteadyStateDiffusionSolver2D',
    fields: [{ diffusion: 1, decay: 0.1, ...field }],
    cellAt: ({ x, y }) => Number(x > 2 && x < 6 && y > 3 && y < 6),
    solverSettings,
  };
}

const solutionFor = (rate) => valuesAfter(1, settings({ secretion: { rate: { A: rate } } }));

/** Runs a script that writes -10 into the cell, and `elsewhere` into the medium unless that is undefined. */
async function runScript(Base, elsewhere, solverSettings) {
  class Secrete extends Base {
    step() {
      for (const [x, y, z] of this.everyPixel()) {
        const value = this.cellField.get(x, y, z) ? -10 : elsewhere;
        if (value !== undefined) this.field.F.set(x, y, z, value);
      }
    }
  }
  const sim = await Simulation.create(stillModel(settings({ scriptedSecretion: true }, solverSettings)));
  sim.register(new Secrete());
  await sim.run(5);
  return sim;
}

describe('scripted sources for a steady state', () => {
  silenceWarnings();

  for (const frequency of [1, 2]) {
    it(`are read from the field, negated, with no warning (frequency ${frequency})`, async () => {
      const sim = await runScript(SecretionBasePy, 0, { frequency });
      assertWithin(1e-6, sim.field.F.toArray(), await solutionFor(10));
      assert.deepEqual(sim.diagnostics, []);
    });
  }

  it('warn once of sites that keep the last solution', async () => {
    const sim = await runScript(SecretionBasePy, undefined);
    assert.equal(messagesOf(sim, LEFT_OVER).length, 1);
    assert.deepEqual(messagesOf(sim, WRONG_BASE), []);
  });

  it('warn once of a script that runs after the solver', async () => {
    const sim = await runScript(SteppableBasePy, 0);
    assert.equal(sim.field.F.min(), -10);
    assert.equal(messagesOf(sim, WRONG_BASE).length, 1);
    assert.deepEqual(messagesOf(sim, LEFT_OVER), []);
  });

  it('can be set with their natural sign, last, and add to those of the model', async () => {
    const given = settings({ secretion: { rate: { A: 1 } } });
    const sim = await Simulation.create(stillModel(given));
    for (const [x, y] of sim.everyPixel()) sim.source.F.set(x, y, 0, 2 * given.cellAt({ x, y }));
    await sim.run(3);
    assertWithin(1e-6, sim.field.F.toArray(), await solutionFor(3));
    assert.deepEqual(sim.diagnostics, []);
  });
});
