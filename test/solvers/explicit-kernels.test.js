import assert from 'node:assert/strict';
import { createSolver } from '../../dist/solvers/list.js';
import { diffusionScheme } from '../../dist/solvers/shared/explicit/scheme.js';
import { oneField, rig } from '../support/explicit-rig.js';

describe('the generated kernels', () => {
  it('hold at most 12 bytes a site for a plain field', async () => {
    const model = oneField([512, 512], { diffusion: 4.5, decay: 0.001 });
    const without = { ...model, solvers: [{ ...model.solvers[0], fields: [] }] };
    const [{ arena, grid }, cellsAlone] = await Promise.all([rig(model), rig(without)]);
    assert.ok((arena.bytes - cellsAlone.arena.bytes) / grid.siteCount <= 12);
  });

  it('are rebuilt with new numbers without compiling, and without taking more memory or listeners', async () => {
    const specWith = (number) => ({
      solver: 'ReactionDiffusionSolverFE',
      fields: [
        {
          name: 'F',
          diffusion: number,
          diffusionByType: { A: number / 2 },
          additionalTerm: `-${number / 100}*F^2`,
          boundaries: { x: { min: { value: number }, max: { derivative: -number } } },
          secretion: { rate: { B: number }, onContact: [{ type: 'A', with: 'B', rate: number }] },
        },
      ],
    });
    const model = { ...oneField([30, 20]), solvers: [specWith(1)] };
    const cellAt = (x) => x % 3;
    const steered = await rig(model, { cellAt });
    const usage = () => [steered.arena.bytes, steered.tissue.siteChanged.all.length];
    const before = usage();

    const { compile } = WebAssembly;
    WebAssembly.compile = () => assert.fail('a kernel was compiled again');
    try {
      let { solver } = steered;
      for (let number = 2; number <= 20; number++) {
        solver.dispose();
        solver = await createSolver(specWith(number), steered.context);
      }
      solver.step();
    } finally {
      WebAssembly.compile = compile;
    }

    assert.deepEqual(usage(), before);
    const fresh = await rig({ ...model, solvers: [specWith(20)] }, { cellAt });
    await fresh.run(1);
    assert.deepEqual(steered.field.toArray(), fresh.field.toArray());
  });

  for (const bad of [NaN, Infinity, -Infinity]) {
    it(`show in their bounds a ${bad} at any site`, async () => {
      const { grid, field, solver } = await rig(oneField([11, 7], {}));
      grid.forEachSite((site) => {
        field.values.fill(0);
        field.values[site] = bad;
        solver.step();
        const { lower, upper } = solver.bounds(field);
        assert.ok(!Number.isFinite(upper - lower));
      });
    });
  }

  it('secrete and take up by type, also where one type does both', async () => {
    const uptake = { A: { relative: 0.25, max: 1 } };
    for (const [rate, expected] of [
      [{ B: 2 }, [8, 7, 10, 2, 1.5, 4]],
      [{ B: -1 }, [8, 7, 7, 2, 1.5, 1]],
      [{ A: 2 }, [8, 9, 8, 2, 3.5, 2]],
    ]) {
      const model = oneField([6], { initial: 'x < 3 ? 8 : 2', secretion: { rate, uptake } });
      const { field, run } = await rig(model, { cellAt: (x) => x % 3 });
      await run(1);
      assert.deepEqual([...field.toArray()], expected);
    }
  });

  it('do not let thresholds hide a NaN', async () => {
    const { field, run } = await rig(oneField([6], { initial: 'sqrt(x-1)', thresholds: { min: 1, max: 2 } }));
    await run(1);
    assert.equal(field.get(0, 0), NaN);
  });

  it('take a decaying field to 0 without passing through the denormals, and leave 1e-30 alone', async () => {
    const { field, run } = await rig(oneField([5], { decay: 0.5, initial: '1' }));
    await run(100);
    assert.equal(field.get(0, 0), 2 ** -100);
    await run(26);
    assert.equal(field.get(0, 0), 0);
  });
});

describe('the substep count', () => {
  const COUNTS = [
    ['nothing to do', [20, 20], {}, 1],
    ['the largest diffusion constant of a plane', [20, 20], { diffusion: 0.23 }, 1],
    ['a little more', [20, 20], { diffusion: 0.24 }, 2],
    ['the same in three dimensions', [20, 20, 2], { diffusion: 0.29 }, 3],
    ['fast decay', [20, 20], { decay: 2.5 }, 3],
    ['diffusion and decay that are only unstable together', [20, 20], { diffusion: 0.22, decay: 0.7 }, 2],
    ['the same on a line, where they are not', [20], { diffusion: 0.22, decay: 0.7 }, 1],
    ['a global constant that no type uses', [20, 20], { diffusion: 1, diffusionByType: { Medium: 0, A: 0, B: 0 } }, 5],
    ['a least count', [20, 20], { diffusion: 1, timeSteps: 8 }, 8],
  ];
  for (const [name, dim, settings, count] of COUNTS) {
    it(`is ${count} for ${name}`, async () => {
      const model = oneField(dim, settings);
      const { grid, cellTypes } = await rig(model, { backend: 'js' });
      assert.equal(diffusionScheme(model.solvers[0], model.solvers[0].fields[0], grid, cellTypes).substeps, count);
    });
  }
});
