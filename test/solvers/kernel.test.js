import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Simulation } from 'ficklab';
import {
  assertWithin,
  AXES,
  messagesOf,
  positions,
  silenceWarnings,
  simulate,
  siteValues,
  stillModel,
  valuesAfter,
} from '../support/still-models.js';

const solver = 'KernelDiffusionSolver';
const plane = { x: 40, y: 40, z: 1 };
const pulse = { x: [20], y: [20], z: [0], value: [100] };
const periodicModel = (field) => stillModel({ dim: plane, periodic: ['x', 'y'], solver, fields: [field] });

/** The diffusion constant that one step shows in the variance of a pulse. */
async function measuredDiffusion(field) {
  const { F } = (await simulate(periodicModel({ ...field, initial: pulse }))).field;
  const spread = positions(plane).reduce((sum, { x, y }) => sum + F.get(x, y) * ((x - 20) ** 2 + (y - 20) ** 2), 0);
  return spread / F.total() / 4;
}

describe('the kernel solver', () => {
  silenceWarnings();

  // Measured in CompuCell3D 4.8.0.
  for (const [diffusion, kernel, effective] of [
    [1, 4, 0.614],
    [1, 8, 0.9],
    [0.1, 4, 0.0707],
    [10, 4, 0.79],
  ]) {
    it(`spreads at ${effective} for D = ${diffusion} and Kernel ${kernel}, and says so`, async () => {
      assertWithin(0.005, [await measuredDiffusion({ diffusion, kernel })], [effective]);
      const [message] = messagesOf(await Simulation.create(periodicModel({ diffusion, kernel })), /effective/);
      assertWithin(0.005, [Number(/constant of ([\d.]+),/.exec(message)[1])], [effective]);
    });
  }

  it('suggests the least Kernel that gives the requested diffusion', async () => {
    const [message] = messagesOf(await Simulation.create(periodicModel({ diffusion: 1, kernel: 4 })), /effective/);
    const kernel = Number(/`kernel: (\d+)` would/.exec(message)[1]);
    assertWithin(0.01, [await measuredDiffusion({ diffusion: 1, kernel })], [1]);
    assert.ok((await measuredDiffusion({ diffusion: 1, kernel: kernel - 1 })) < 0.99);
    assert.deepEqual((await Simulation.create(periodicModel({ diffusion: 1, kernel }))).diagnostics, []);
  });

  it('says when no Kernel would do', async () => {
    const sim = await Simulation.create(periodicModel({ diffusion: 0.1, kernel: 4 }));
    assert.equal(messagesOf(sim, /no `kernel` gives that/).length, 1);
  });

  it('loses mass at edges that are not periodic, and says so', async () => {
    const fields = [{ diffusion: 1, kernel: 4, initial: '1' }];
    const sim = await simulate(stillModel({ dim: { x: 15, y: 10, z: 1 }, solver, fields }), 10);
    assert.equal(Math.round((100 * sim.field.F.total()) / 150), 40);
    assert.equal(messagesOf(sim, /x and y edges absorb/).length, 1);
  });

  it('makes and loses mass by coarse graining, and says so', async () => {
    const run = (x) =>
      simulate(periodicModel({ diffusion: 1, kernel: 4, coarseGrainFactor: 2, initial: { ...pulse, x: [x] } }));
    const [onCorner, beside] = [await run(20), await run(21)];
    assertWithin(1e-6, [onCorner.field.F.total(), beside.field.F.total()], [400, 0]);
    assert.equal(messagesOf(onCorner, /does not conserve.* 4 times/).length, 1);
  });

  it('only decays when there is no diffusion', async () => {
    const { F } = (await simulate(periodicModel({ decay: 0.1, kernel: 4, initial: pulse }), 5)).field;
    assertWithin(1e-6, [F.get(20, 20), F.total()], Array(2).fill(100 * Math.exp(-0.5)));
  });

  it('gives 0 where decay leaves no weight at all', async () => {
    const { F } = (await simulate(periodicModel({ diffusion: 1, decay: 800, kernel: 4, initial: pulse }))).field;
    assert.deepEqual([F.min(), F.max()], [0, 0]);
  });

  it('keeps a uniform field under a stencil that wraps around the blocks more than once', async () => {
    const fields = [{ diffusion: 50, kernel: 30, coarseGrainFactor: 4, initial: '3' }];
    const values = await valuesAfter(2, { dim: { x: 12, y: 4, z: 1 }, periodic: ['x', 'y'], solver, fields });
    assertWithin(1e-6, values, Array(48).fill(3));
  });

  it('gives the same numbers on both back ends for any row length, stencil and block size', () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({ x: fc.integer({ min: 1, max: 70 }), y: fc.integer({ min: 1, max: 6 }), z: fc.constantFrom(1, 3) }),
        fc.subarray(AXES),
        fc.record({
          kernel: fc.integer({ min: 1, max: 40 }),
          coarseGrainFactor: fc.constantFrom(1, 1, 2, 3),
          precision: fc.constantFrom('single', 'double'),
        }),
        async (blocks, periodic, field) => {
          const size = (axis) => (blocks[axis] > 1 ? blocks[axis] * field.coarseGrainFactor : 1);
          const dim = { x: size('x'), y: size('y'), z: size('z') };
          const initial = siteValues(dim, ({ x, y, z }) => Math.sin(x * x + 3 * y + 7 * z + 1));
          const settings = { dim, periodic, solver, fields: [{ ...field, diffusion: 2, decay: 0.1, initial }] };
          assertWithin(1e-5, await valuesAfter(2, settings), await valuesAfter(2, settings, { backend: 'js' }));
        },
      ),
      { seed: 3, numRuns: 40 },
    ));

  for (const [what, field, settings, reason] of [
    ['a hexagonal lattice', {}, { latticeType: 'hexagonal' }, /needs a square lattice, because/],
    ['a field with no Kernel', { kernel: undefined }, {}, /`kernel: 4`/],
    ['blocks that do not fit', { coarseGrainFactor: 3 }, {}, /x = 40 or y = 40/],
  ]) {
    it(`refuses ${what}`, () => {
      const fields = [{ diffusion: 1, kernel: 4, ...field }];
      return assert.rejects(Simulation.create(stillModel({ dim: plane, solver, fields, ...settings })), reason);
    });
  }
});
