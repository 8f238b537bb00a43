import assert from 'node:assert/strict';
import { CPU_BACKENDS, oneField, relativeError, rig } from '../support/explicit-rig.js';

const SOLVERS = [
  'DiffusionSolverFE',
  'ReactionDiffusionSolverFE',
  'FlexibleDiffusionSolverFE',
  'FastDiffusionSolver2DFE',
];

/** A function's value at every site, x fastest. */
function sampled({ grid }, valueAt) {
  const values = [];
  grid.forEachSite((_, x, y, z) => values.push(valueAt(x, y, z)));
  return values;
}

function assertClose(value, expected, tolerance) {
  assert.ok(Math.abs(value - expected) <= tolerance, `${value} is not within ${tolerance} of ${expected}`);
}

for (const backend of CPU_BACKENDS) {
  describe(`the explicit solvers against exact solutions, on ${backend}`, () => {
    for (const solver of SOLVERS) {
      it(`${solver} spreads a Gaussian as the heat equation does`, async () => {
        const [diffusion, steps, variance] = [0.15, 100, 25];
        const initial = `exp(-((x-40)^2+(y-40)^2)/${2 * variance})`;
        const { field, run } = await rig(oneField([81, 81], { diffusion, initial }, { solver }), { backend });
        await run(steps);
        const spread = variance + 2 * diffusion * steps;
        const exact = sampled(
          field,
          (x, y) => (variance / spread) * Math.exp(-((x - 40) ** 2 + (y - 40) ** 2) / (2 * spread)),
        );
        assertClose(relativeError(field.toArray(), exact), 0, 1e-3);
      });
    }

    for (const dim of [
      [24, 1, 1],
      [1, 24, 1],
      [1, 16, 10],
      [13, 10, 7],
    ]) {
      it(`damps a cosine mode between no-flux walls by its eigenvalue, on ${dim.join('×')}`, async () => {
        const [diffusion, decay, steps] = [0.12, 0.01, 30];
        const numbers = dim.map((size) => (size > 1 ? (2 * Math.PI) / size : 0));
        const initial = numbers.map((number, axis) => `cos(${number}*(${'xyz'[axis]}+0.5))`).join('*');
        const { field, run } = await rig(oneField(dim, { diffusion, decay, initial }), { backend });
        const before = field.toArray();
        await run(steps);
        const factor = numbers.reduce((sum, number) => sum - 4 * diffusion * Math.sin(number / 2) ** 2, 1 - decay);
        assertClose(
          relativeError(
            field.toArray(),
            before.map((value) => value * factor ** steps),
          ),
          0,
          1e-5,
        );
      });
    }

    it('converges at second order as the lattice is refined', async () => {
      const errors = [];
      for (const size of [8, 16, 32]) {
        const [diffusion, steps, number] = [0.2, size ** 2 / 16, (2 * Math.PI) / size];
        const initial = `cos(${number}*x)*cos(${number}*y)`;
        const { field, run } = await rig(oneField([size, size], { diffusion, initial }, { periodic: ['x', 'y'] }), {
          backend,
        });
        const exact = field.toArray().map((value) => value * Math.exp(-2 * diffusion * number ** 2 * steps));
        await run(steps);
        errors.push(relativeError(field.toArray(), exact));
      }
      assertClose(Math.log2(errors[0] / errors[1]), 2, 0.15);
      assertClose(Math.log2(errors[1] / errors[2]), 2, 0.05);
    });

    const MEDIA = {
      'a slow field': { diffusion: 0.003 },
      'a fast field': { diffusion: 0.9 },
      'a field with sealed and slow cells': { diffusion: 0.9, diffusionByType: { A: 0, B: 0.1 } },
    };
    for (const [medium, settings] of Object.entries(MEDIA)) {
      for (const latticeType of ['square', 'hexagonal']) {
        it(`conserves the mass of ${medium} on ${latticeType} lattices`, async () => {
          for (const dim of [
            [18, 12],
            [10, 6, 6],
          ]) {
            const model = oneField(dim, { ...settings, initial: '2+sin(x*y+z)' }, { latticeType, periodic: ['y'] });
            const { field, run } = await rig(model, { backend, cellAt: (x, y) => ((x >> 2) + (y >> 1)) % 4 });
            const before = field.total();
            await run(50);
            assertClose(field.total() / before, 1, 2e-6);
          }
        });
      }
    }

    it('takes in through a derivative wall what the slope says', async () => {
      const boundaries = { x: { min: { derivative: -0.25 }, max: { derivative: 0.5 } }, y: 'periodic' };
      const { field, run } = await rig(oneField([10, 6], { diffusion: 2, boundaries }), { backend });
      await run(5);
      assertClose(field.total(), 5 * 6 * 2 * (0.25 + 0.5), 1e-4);
    });

    it('settles to a straight line between two fixed values, which lie one site outside', async () => {
      const boundaries = { x: { min: { value: 1 }, max: { value: 11 } } };
      const { field, run } = await rig(oneField([9], { diffusion: 5, boundaries }), { backend });
      await run(40);
      assertClose(
        relativeError(
          field.toArray(),
          sampled(field, (x) => 2 + x),
        ),
        0,
        1e-5,
      );
    });

    it('keeps the y walls of FastDiffusionSolver2DFE on a line', async () => {
      const boundaries = { y: { min: { value: 3 }, max: { derivative: 1 } } };
      const model = oneField(
        [5],
        { diffusion: 0.125, initial: '1', boundaries },
        { solver: 'FastDiffusionSolver2DFE' },
      );
      const { field, run } = await rig(model, { backend });
      await run(1);
      assert.deepEqual([...field.toArray()], Array(5).fill(1 + 0.125 * (3 - 1 + 1)));
    });

    it('evaluates a reaction term in double precision', async () => {
      const settings = { initial: '1', additionalTerm: '(F+1e10)-1e10+(1e30*F)^2/1e60' };
      const { field, run } = await rig(oneField([5], settings, { solver: 'ReactionDiffusionSolverFE' }), { backend });
      await run(1);
      assert.deepEqual([...field.toArray()], Array(5).fill(3));
    });
  });
}
