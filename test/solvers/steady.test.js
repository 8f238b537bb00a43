import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Simulation } from 'ficklab';
import {
  assertWithin,
  AXES,
  messagesOf,
  NO_FLUX_WALLS,
  positions,
  relativeError,
  silenceWarnings,
  simulate,
  stillModel,
  valuesAfter,
} from '../support/still-models.js';

const solver = 'SteadyStateDiffusionSolver';
const FLOAT32_EPSILON = 2 ** -23;

const amount = fc.integer({ min: -20, max: 20 }).map((tenths) => tenths / 10);
const wall = fc.oneof(fc.record({ value: amount }), fc.record({ derivative: amount }));
const boundary = fc.oneof({ arbitrary: fc.record({ min: wall, max: wall }), weight: 4 }, fc.constant('periodic'));
const upTo = (max) => fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 4, max }));
const problems = fc.record({
  dim: fc.oneof(
    fc.record({ x: upTo(12), y: upTo(12), z: upTo(12) }),
    fc.record({ x: upTo(48), y: upTo(48), z: fc.constant(1) }),
  ),
  boundaries: fc.record({ x: boundary, y: boundary, z: boundary }),
  diffusion: fc.constantFrom(0.3, 2, 500),
  decay: fc.constantFrom(1e-6, 0.01, 4, -0.0123),
});
const patches = ({ x, y, z }) => (Math.floor(x / 3) * 7 + Math.floor(y / 2) * 3 + z) % 4;

/** Holds a solution to the definition of the solver, site by site. `held` is the value of type B, if it has one. */
function assertSolves(field, { dim, boundaries, diffusion, decay }, sourceAt, held) {
  const axes = AXES.filter((axis) => dim[axis] > 1);
  const scale = Math.max(-field.min(), field.max());
  const read = ({ x, y, z }) => field.get(x, y, z);
  const wallAt = (at, axis) => boundaries[axis][{ 0: 'min', [dim[axis] - 1]: 'max' }[at[axis]]];

  for (const at of positions(dim)) {
    const fixed = axes.map((axis) => wallAt(at, axis)?.value).findLast((value) => value !== undefined);
    const seam = axes.find((axis) => boundaries[axis] === 'periodic' && at[axis] === dim[axis] - 1);
    if (fixed !== undefined) assert.equal(read(at), Math.fround(fixed));
    else if (seam) assert.equal(read(at), read({ ...at, [seam]: 0 }));
    else if (held !== undefined && patches(at) === 2) assert.equal(read(at), Math.fround(held));
    else {
      const secondDifference = (axis) => {
        const spacing = dim[axis] / (dim[axis] - 1);
        const along = (step) => {
          const index = at[axis] + step;
          if (index >= 0 && index < dim[axis]) return read({ ...at, [axis]: index });
          if (boundaries[axis] === 'periodic') return read({ ...at, [axis]: dim[axis] - 2 });
          return along(-step) + 2 * step * spacing * wallAt(at, axis).derivative;
        };
        return (along(-1) - 2 * read(at) + along(1)) / spacing ** 2;
      };
      const laplacian = axes.reduce((sum, axis) => sum + secondDifference(axis), 0);
      const residual = diffusion * laplacian - decay * read(at) + sourceAt(at);
      const rounding = FLOAT32_EPSILON * scale * (4 * axes.length * diffusion + Math.abs(decay));
      assert.ok(Math.abs(residual) <= rounding, `residual ${residual} at ${JSON.stringify(at)}`);
    }
  }
}

describe('the steady-state solvers', () => {
  silenceWarnings();

  for (const backend of ['wasm', 'js']) {
    it(`satisfy their equation to rounding on random sizes and walls (${backend})`, () =>
      fc.assert(
        fc.asyncProperty(problems, async ({ dim, ...settings }) => {
          const fields = [{ ...settings, secretion: { rate: { A: 1.5, B: -0.25 } } }];
          const sim = await simulate(stillModel({ dim, solver, fields, cellAt: patches }), 2, { backend });
          assertSolves(sim.field.F, { dim, ...settings }, (at) => [0, 1.5, -0.25, 1.5][patches(at)]);
        }),
        { seed: 1, numRuns: 80 },
      ));
  }

  it('hold concentrations, also with no decay and no value wall', () =>
    fc.assert(
      fc.asyncProperty(problems, fc.boolean(), async ({ dim, ...given }, undamped) => {
        const settings = { ...given, decay: undamped && dim.x > 8 ? 0 : given.decay };
        const fields = [{ ...settings, secretion: { rate: { A: 1 }, constantConcentration: { B: 3 } } }];
        const sim = await simulate(stillModel({ dim, solver, fields, cellAt: patches }), 2);
        assertSolves(sim.field.F, { dim, ...settings }, (at) => patches(at) % 2, 3);
      }),
      { seed: 2, numRuns: 50 },
    ));

  // Rader's method plain, padded, beside other factors and past the cache; odd radices, also with twiddle factors.
  for (const period of [101, 2 * 107, 1009, 1579, 23 * 47, 7 * 11 * 13, 17 * 17, 2 * 11 * 11 * 3 + 1, 2048])
    it(`solve across a period of ${period}`, async () => {
      const dim = { x: 10, y: period + 1, z: 1 };
      const cellAt = ({ x, y }) => Number(x > 2 && x < 7 && y % 97 < 5);
      for (const [backend, y] of [
        ['wasm', 'periodic'],
        ['js', { min: { value: 1 }, max: { derivative: 0 } }],
      ]) {
        const settings = { boundaries: { x: 'periodic', y }, diffusion: 100, decay: 0.01 };
        const fields = [{ ...settings, secretion: { rate: { A: 1 } } }];
        const sim = await simulate(stillModel({ dim, solver, fields, cellAt }), 1, { backend });
        assertSolves(sim.field.F, { dim, ...settings }, cellAt);
      }
    });

  it('find a source in any strip of a wide lattice', async () => {
    const dim = { x: 530, y: 6, z: 1 };
    const settings = { boundaries: { x: 'periodic', y: 'periodic' }, diffusion: 100, decay: 0.01 };
    const cellAt = ({ x, y }) => Number(y === 2 && [0, 255, 300, 528].includes(x));
    const fields = [{ ...settings, secretion: { rate: { A: 1 } } }];
    const sim = await simulate(stillModel({ dim, solver, fields, cellAt }), 2);
    assertSolves(sim.field.F, { dim, ...settings }, cellAt);
  });

  for (const dim of [
    { x: 45, y: 48, z: 50 },
    { x: 330, y: 108, z: 3 },
  ])
    it(`give the same numbers on two threads as on one, in ${dim.z} layers`, async () => {
      // With no decay, the first batch of rows is left to elimination.
      const boundaries = { x: { min: { value: 1 }, max: { derivative: 0 } } };
      const model = stillModel({ dim, solver, fields: [{ diffusion: 2, boundaries }] });
      const solve = async (threads) => {
        const sim = await Simulation.create(model, { threads });
        for (let x = 0; x < dim.x; x += 5) sim.source.F.set(x, x % 40, x % 2, 1);
        await sim.run(10);
        return sim.field.F.toArray();
      };
      assert.equal(relativeError(await solve(2), await solve(1)), 0);
    });

  it('satisfy their equation with no decay, between any walls that fix a value', () =>
    fc.assert(
      fc.asyncProperty(problems, async ({ dim, boundaries, diffusion }) => {
        const walls = AXES.flatMap((axis) => (dim[axis] > 1 ? [boundaries[axis].min, boundaries[axis].max] : []));
        fc.pre(walls.some((wall) => wall?.value !== undefined));
        const settings = { boundaries, diffusion, decay: 0 };
        const fields = [{ ...settings, secretion: { rate: { A: 1 } } }];
        const sim = await simulate(stillModel({ dim, solver, fields, cellAt: patches }));
        assertSolves(sim.field.F, { dim, ...settings }, (at) => patches(at) % 2);
      }),
      { seed: 3, numRuns: 30 },
    ));

  it('give a long line with no decay its exact parabola', async () => {
    const dim = { x: 200_001, y: 1, z: 1 };
    const boundaries = { x: { min: { value: 0 }, max: { derivative: 0 } } };
    const sim = await Simulation.create(stillModel({ dim, solver, fields: [{ diffusion: 2, boundaries }] }));
    sim.source.F.fill(1);
    await sim.run(1);
    const distances = positions(dim).map(({ x }) => (x * dim.x) / (dim.x - 1));
    const exact = distances.map((distance) => (distance * (2 * dim.x - distance)) / 4);
    assert.ok(relativeError(sim.field.F.toArray(), exact) < FLOAT32_EPSILON);
  });

  it('converge at second order to an exact solution of the Helmholtz equation', async () => {
    // On the unit square, c = sin(πx/2) cos(πy) + sinh(2x)/sinh(2) has c = 0 at x = 0 and a known slope at x = 1.
    const wave = (x, y) => Math.sin((Math.PI * x) / 2) * Math.cos(Math.PI * y);
    const errorWith = async (size) => {
      const dim = { x: size, y: size, z: 1 };
      const boundaries = { x: { min: { value: 0 }, max: { derivative: 2 / Math.tanh(2) / size } }, y: NO_FLUX_WALLS };
      const fields = [{ diffusion: 1, decay: 4, deltaX: 1 / size, boundaries }];
      const sim = await Simulation.create(stillModel({ dim, solver: 'SteadyStateDiffusionSolver2D', fields }));
      const exact = positions(dim).map(({ x, y }) => {
        const [u, v] = [x / (size - 1), y / (size - 1)];
        sim.source.F.set(x, y, 0, (4 + 1.25 * Math.PI ** 2) * wave(u, v));
        return wave(u, v) + Math.sinh(2 * u) / Math.sinh(2);
      });
      await sim.run(1);
      return relativeError(sim.field.F.toArray(), exact);
    };
    const errors = [await errorWith(14), await errorWith(27), await errorWith(53)];
    assertWithin(0.02, [errors[0] / errors[1], errors[1] / errors[2]], [4, 4]);
  });

  it('release oxygen from blood, in place of all other sources', async () => {
    const blood = { bf: 6, pblood: 40, beta: 0.5, n: 2, Khem: 20, alpha: 2, Hb: 3, delta: 5 };
    const release = (p) => 0.1 * (40 - p / 2 + 7.5 * (0.8 - p ** 2 / (p ** 2 + 1600)));
    const fields = [{ diffusion: 1, decay: 0.5, oxygenSecretion: { A: blood }, secretion: { rate: { A: 99 } } }];
    const values = await valuesAfter(2, { dim: { x: 3, y: 4, z: 5 }, solver, fields, cellAt: () => 1 });
    assertWithin(1e-6, values, Array(60).fill(release(release(0) / 0.5) / 0.5));
  });

  describe('with no decay and no fixed value', () => {
    const run = (rate) => {
      const fields = [{ diffusion: 2, secretion: { rate } }];
      const cellAt = ({ x, y }) => (y === 1 && { 1: 1, 5: 2 }[x]) || 0;
      return simulate(stillModel({ dim: { x: 11, y: 6, z: 1 }, solver, fields, cellAt }), 3);
    };

    it('warn once of the net input that they remove', async () => {
      const sim = await run({ A: 1 });
      const settings = { dim: sim.dim, boundaries: { x: 'periodic', y: 'periodic' }, diffusion: 2, decay: 0 };
      assertSolves(sim.field.F, settings, ({ x, y }) => Number(x === 1 && y === 1) - 0.02);
      assert.equal(messagesOf(sim, /no steady state.* 0\.02 a site/).length, 1);
    });

    it('do not warn when the sources balance', async () => {
      assert.deepEqual(messagesOf(await run({ A: 1, B: -1 }), /no steady state/), []);
    });
  });

  it('warn of an axis with only one wall, and make it periodic', async () => {
    const model = (boundaries) => {
      const fields = [{ diffusion: 1, decay: 0.1, secretion: { rate: { A: 1 } }, boundaries }];
      return stillModel({ dim: { x: 9, y: 6, z: 1 }, solver, fields, cellAt: patches });
    };
    const sim = await simulate(model({ x: { min: { value: 5 } } }));
    assert.equal(messagesOf(sim, /only one end of the x axis/).length, 1);
    assert.deepEqual(sim.field.F.toArray(), (await simulate(model())).field.F.toArray());
  });

  for (const [what, settings, reason] of [
    ['a hexagonal lattice', { latticeType: 'hexagonal' }, /needs a square lattice, because/],
    ['no diffusion', { fields: [{ decay: 1 }] }, /`diffusion` above 0/],
    ['layers in the 2D solver', { solver: `${solver}2D`, dim: { x: 6, y: 6, z: 2 } }, /needs z = 1/],
  ]) {
    it(`refuse ${what}`, () => {
      const model = stillModel({ dim: { x: 6, y: 6, z: 1 }, solver, fields: [{ diffusion: 1 }], ...settings });
      return assert.rejects(Simulation.create(model), reason);
    });
  }
});
