import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { assertNotANumberCases, NOT_A_NUMBER_CASES } from '../support/not-a-number.js';

describe('a value that is not a number is treated as in muParser', () => {
  for (const backend of ['js', 'wasm']) it(`in reaction terms on ${backend}`, () => assertNotANumberCases(backend));

  it('in initial values', async () => {
    const cases = Object.entries(NOT_A_NUMBER_CASES);
    const fields = cases.map(([text], i) => ({ name: `F${i}`, initial: text.replaceAll('N', '(z/z)') }));
    const sim = await Simulation.create({
      dim: { x: 2, y: 2, z: 1 },
      solvers: [{ solver: 'DiffusionSolverFE', fields }],
    });
    cases.forEach(([text, value], i) => assert.equal(sim.field[`F${i}`].get(1, 1, 0), value, text));
  });

  it('in an energy', async () => {
    const volumesWith = async (expression) => {
      const sim = await Simulation.create({
        dim: { x: 20, y: 20, z: 1 },
        seed: 1,
        cellTypes: ['A'],
        potts: { temperature: 5 },
        energies: [{ energy: 'Volume', all: { target: 30, lambda: 2 }, expression }],
        initializers: [
          {
            initializer: 'PIF',
            boxes: [{ label: 1, type: 'A', min: { x: 8, y: 8, z: 0 }, max: { x: 10, y: 10, z: 0 } }],
          },
        ],
      });
      await sim.run(20);
      return sim.cellField.ids();
    };
    const usual = 'LambdaVolume*(Volume-Vtarget)^2';
    assert.deepEqual(await volumesWith(`max(${usual}, sqrt(-Volume))`), await volumesWith(usual));
  });
});
