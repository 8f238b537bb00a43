import assert from 'node:assert/strict';
import { drawingOf, pairsOf, pottsOf, tiled } from '../support/potts.js';

/** Each gives its energy for a strength. */
const ENERGIES = {
  Volume: (k) => ({ byType: { A: { target: 9 + k, lambda: 1 + k }, B: { target: 9, lambda: 2 } } }),
  Surface: (k) => ({ all: { target: 14 + k, lambda: k / 8 } }),
  Contact: (k) => ({ pairs: pairsOf({ 'Medium-A': 3 + k, 'A-B': 2 * k, 'B-B': 2 }), range: { order: 2 } }),
  ExternalPotential: (k) => ({ all: { x: k, y: -k, z: 0 } }),
  Chemotaxis: (k) => ({ fields: [{ name: 'F', byType: { A: { lambda: 9 }, B: { lambda: 5 * k } } }] }),
};

const energiesWith = (strengths) =>
  Object.entries(ENERGIES).map(([energy, of]) => ({ energy, ...of(strengths[energy] ?? 0) }));

async function worldOf(energies) {
  const initializers = tiled([2, 2, 0], [20, 20, 1], 3, 0);
  const world = await pottsOf({ dim: { x: 22, y: 22, z: 1 }, potts: { temperature: 6 }, energies, initializers });
  world.grid.forEachSite((site, x, y) => (world.field.values[site] = Math.sin(x + 2 * y)));
  return world;
}

/** Steers a world, and holds it to one that was built with the new energies. Says whether it has kept its kernel. */
async function keepsKernel(energies) {
  const [steered, built] = [await worldOf(energiesWith({})), await worldOf(energies)];
  await steered.sweep(2);
  const { kernel } = steered.potts.sweeper;
  built.potts.restore(steered.potts.save());
  await steered.steer({ energies });
  for (const world of [steered, built]) await world.sweep(4);
  assert.deepEqual(drawingOf(steered.tissue), drawingOf(built.tissue));
  return steered.potts.sweeper.kernel === kernel;
}

describe('a steered energy', () => {
  for (const name of Object.keys(ENERGIES)) {
    it(`takes new numbers for ${name} with the kernel that it has`, async () => {
      assert.ok(await keepsKernel(energiesWith({ [name]: 3 })));
    });
  }

  it('gets a new kernel if a number shapes its code', async () => {
    const shaped = [
      ['Contact', { range: { order: 1 } }],
      ['Surface', { ...ENERGIES.Surface(3), scale: 2 }],
    ];
    for (const [name, change] of shaped) {
      assert.ok(
        !(await keepsKernel(energiesWith({}).map((one) => (one.energy === name ? { ...one, ...change } : one)))),
      );
    }
  });
});
