import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { groupsOf } from '../../dist/potts/sweep/cuts.js';
import { MIXES } from '../support/mixes.js';
import { pottsOf, tiled } from '../support/potts.js';

function tissueOf([x, y, z], more = {}) {
  const potts = { temperature: 6, range: { order: 2 } };
  return { dim: { x, y, z }, potts, initializers: tiled([0, 0, 0], [x, y, z], z > 1 ? 3 : 4, 1), ...more };
}

const PLANE = tissueOf([120, 360, 1]);
const SHAPES = [
  tissueOf([120, 360, 1], { latticeType: 'hexagonal', periodic: ['x', 'y'] }),
  PLANE,
  tissueOf([20, 20, 96], { periodic: ['z'] }),
  tissueOf([1, 120, 360]),
];

/** Stands for any number of threads, at their least orderly: it runs the tasks backwards. */
function backwards() {
  const threads = { count: 8, sweeps: 0, runs: 0, start: async () => {} };
  threads.run = (tasks, perform) => {
    threads.runs++;
    threads.sweeps += tasks[0].orders[0];
    for (const task of tasks.toReversed()) perform(task);
  };
  return threads;
}

async function sharedWorld(model, { energies, setUp }, threads, backend = 'wasm') {
  const world = await pottsOf({ ...model, energies }, backend, { isShared: true, threads });
  setUp?.(world);
  return world;
}

/** The sites with another owner in range, from a tissue that has never been swept. */
async function trueFrontier({ model, potts }) {
  const fresh = await pottsOf(model);
  fresh.potts.restore({ ...potts.save(), frontier: new Int32Array(0) });
  return fresh.potts.save().frontier.sort();
}

describe('a sweep in bands', () => {
  Object.entries(MIXES).forEach(([name, mix], i) => {
    it(`gives the same cells whether bands run in turn or in any order, with ${name}`, async () => {
      const [model, threads] = [SHAPES[i % SHAPES.length], backwards()];
      const [inTurn, atOnce] = [await sharedWorld(model, mix), await sharedWorld(model, mix, threads)];
      for (const world of [inTurn, atOnce]) await world.sweep(4);
      assert.ok(threads.sweeps > 0, 'no bands ran at once');
      assert.deepEqual(atOnce.potts.save(), inTurn.potts.save());
      assert.deepEqual(atOnce.potts.save().frontier, await trueFrontier(atOnce));
    });
  });

  const LINKED = {
    energies: [
      { energy: 'Volume', all: { target: 16, lambda: 2 } },
      { energy: 'FocalPointPlasticity', local: true },
    ],
  };
  const TIES = {
    'a cell'({ tissue, grid }) {
      for (let y = 0; y < 360; y++) tissue.assign(grid.site(4, y, 0), tissue.cells[0]);
    },
    links({ tissue: { cells }, potts: { plugins } }) {
      for (let i = 12; i < cells.length; i += 12)
        plugins.focalPointPlasticityPlugin.createFocalPointPlasticityLink(cells[0], cells[i], 0.01);
    },
  };
  for (const [name, setUp] of Object.entries(TIES)) {
    it(`keeps on one thread the bands that are tied by ${name}`, async () => {
      const threads = backwards();
      await (await sharedWorld(PLANE, { ...LINKED, setUp }, threads)).sweep(2);
      assert.ok(threads.runs > 0, 'the lattice was not cut into bands');
      assert.equal(threads.sweeps, 0);
    });
  }

  it('joins ties into groups', () => {
    assert.deepEqual(groupsOf([0, 2, 4, 6, 8], [0b1000100, 0, 0b101000000]), [1, 0b101000100, 0b10000]);
    assert.deepEqual(groupsOf([1, 31], [-1]), [(1 << 31) | 2]);
  });

  it('goes on bit for bit from a saved state, also where it gives way to a plain sweep', async () => {
    const mix = MIXES['links that form and break, in cells that die'];
    for (const attemptsPerSite of [1, 0.01]) {
      const [first, second] = [await sharedWorld(PLANE, mix, backwards()), await sharedWorld(PLANE, mix)];
      await first.sweep(3);
      second.potts.restore(structuredClone(first.potts.save()));
      for (const world of [first, second]) {
        await world.steer({ potts: { ...PLANE.potts, attemptsPerSite } });
        await world.sweep(2);
      }
      assert.deepEqual(second.potts.save(), first.potts.save());
    }
  });

  it('gives the same bytes on real workers for any number above one, and after a fork', async () => {
    const { energies } = MIXES['links that form and break, in cells that die'];
    const field = { name: 'F', diffusion: 0.1, diffusionByType: { B: 0.2 }, secretion: { rate: { A: 1 } } };
    const model = {
      ...PLANE,
      seed: 3,
      cellTypes: ['A', 'B'],
      energies,
      solvers: [{ solver: 'DiffusionSolverFE', fields: [field] }],
    };
    const [two, many] = await Promise.all([2, 64].map((threads) => Simulation.create(model, { threads })));
    await two.run(3);
    const fork = await two.fork();
    await Promise.all([two.run(3), fork.run(3), many.run(6)]);
    for (const other of [fork, many]) {
      assert.deepEqual(other.world.potts.save(), two.world.potts.save());
      assert.deepEqual(other.field.F.toArray(), two.field.F.toArray());
    }
  });
});
