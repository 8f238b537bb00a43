import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CPU_BACKENDS, oneField, relativeError, rig } from '../support/explicit-rig.js';
import { randomModels } from '../support/random-explicit-models.js';

const SOLVERS = [
  'DiffusionSolverFE',
  'ReactionDiffusionSolverFE',
  'FlexibleDiffusionSolverFE',
  'FastDiffusionSolver2DFE',
];

/** Runs a model on both back ends, with the cells moved half way, and compares the fields. */
async function assertBackendsAgree({ model, cellAt }) {
  const [fast, reference] = await Promise.all(CPU_BACKENDS.map((backend) => rig(model, { backend, cellAt })));
  for (const each of [fast, reference]) {
    await each.run(1);
    if (cellAt) each.layOut((x, y, z) => cellAt(x + 1, y + 3, z));
    await each.run(2);
  }
  fast.fields.forEach((field, i) => {
    const error = relativeError(field.toArray(), reference.fields[i].toArray());
    assert.ok(error < 5e-6, `${field.name} is off by ${error}`);
    assert.deepEqual(fast.solver.bounds(field), { lower: Math.min(field.min(), 0), upper: Math.max(field.max(), 0) });
  });
}

describe('the WebAssembly kernels and the JavaScript reference', () => {
  for (const solver of SOLVERS) {
    it(`agree on random models of ${solver}`, () =>
      fc.assert(fc.asyncProperty(randomModels(solver), assertBackendsAgree), {
        seed: 2,
        numRuns: 25,
        endOnFailure: true,
      }));
  }

  for (const dim of [
    [700, 300],
    [1101, 70, 9],
  ]) {
    for (const periodic of [[], ['x', 'y', 'z']]) {
      it(`agree where ${dim.join('×')} sites, ${periodic.length ? 'periodic' : 'walled'}, take several tiles`, () => {
        const field = { diffusion: dim.length === 2 ? 4 : 1.2, initial: 'sin(x*y+z*z)' };
        return assertBackendsAgree({ model: oneField(dim, field, { periodic }) });
      });
    }
  }

  const uptake = { max: 0.05, relative: 0.1 };
  for (const [where, dim, secretion, rest] of [
    [
      'a plane',
      [70, 30],
      { rate: { A: 0.1 }, uptake: { B: uptake }, onContact: [{ type: 'Medium', with: 'A', rate: 1 }] },
    ],
    ['hexagons', [70, 30], { uptake: { Medium: uptake } }, { latticeType: 'hexagonal', periodic: ['x', 'y'] }],
    ['a volume', [50, 14, 6], { rate: { Medium: 0.1 } }, { cellTypes: [...'ABCDEFGHIJ'] }],
  ]) {
    it(`agree on lone cells in a wide medium, on ${where}`, () => {
      const field = { diffusion: 1, diffusionByType: { A: 0.3, B: 0 }, initial: '2+sin(x*y+z)', secretion };
      const cellAt = (x, y, z) => ((x + 29 * y + 11 * z) % 97 === 0 ? 1 + (x % 2) : 0);
      return assertBackendsAgree({ model: oneField(dim, field, rest), cellAt });
    });
  }

  it('agree on a network of reactions that is too large for one kernel', () => {
    const fields = Array.from({ length: 7 }, (_, i) => ({
      name: `F${i}`,
      diffusion: 0.1 * i,
      diffusionByType: { A: 0.05 },
      initial: `1+sin(x+${i}*y)`,
      additionalTerm: i === 3 ? undefined : `0.1*F${(i + 1) % 7}-0.2*F${i}*F${(i + 5) % 7}+0.001*y*CellType`,
    }));
    const model = {
      ...oneField([23, 18]),
      periodic: ['y'],
      solvers: [{ solver: 'ReactionDiffusionSolverFE', fields }],
    };
    return assertBackendsAgree({ model, cellAt: (x, y) => (x + y) % 3 });
  });
});
