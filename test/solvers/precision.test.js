import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CPU_BACKENDS, relativeError, rig } from '../support/explicit-rig.js';
import { randomModels } from '../support/random-explicit-models.js';
import { messagesOf, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const PLANE = { x: 6, y: 6, z: 1 };
const LATTICES = {
  plane: { dim: PLANE },
  volume: { dim: { x: 4, y: 3, z: 3 } },
  hexagons: { dim: PLANE, latticeType: 'hexagonal' },
};

const STEPPINGS = {
  ...Object.fromEntries(
    ['ForwardEuler', 'RungeKuttaLegendre', 'BackwardEuler', 'CrankNicolson'].map((timeScheme) => [
      timeScheme,
      { solver: 'DiffusionSolverFE', field: { diffusion: 30, timeScheme } },
    ]),
  ),
  reaction: { solver: 'ReactionDiffusionSolverFE', field: { diffusion: 30 } },
  flexible: { solver: 'FlexibleDiffusionSolverFE', field: { diffusion: 0.05 } },
  fast: { solver: 'FastDiffusionSolver2DFE', field: { diffusion: 0.05 }, lattices: ['plane'] },
  'finite-volume': { solver: 'ReactionDiffusionSolverFVM', field: { diffusion: 0.1 }, lattices: ['plane', 'volume'] },
  alternating: { solver: 'FlexibleDiffusionSolverADE', field: { diffusion: 0 }, lattices: ['plane', 'volume'] },
  implicit: { solver: 'ReactionDiffusionSolverFE_OpenCL_Implicit', field: { diffusion: 30 }, lattices: ['plane'] },
  kernel: {
    solver: 'KernelDiffusionSolver',
    field: { diffusion: 0.3, kernel: 2 },
    lattices: ['plane'],
    model: { periodic: ['x', 'y'] },
  },
};

/** In a closed box that starts at a mean of 40, with what each does to the mean in a step. */
const SLOW_TERMS = {
  decay: [{ decay: 1e-9 }, -4e-8],
  secretion: [{ secretion: { rate: { Medium: 1e-7 } } }, 1e-7],
  'relative uptake': [{ secretion: { uptake: { Medium: { relative: 1e-9, max: 1 } } } }, -4e-8],
  'saturated uptake': [{ secretion: { uptake: { Medium: { relative: 0.5, max: 1e-7 } } } }, -1e-7],
};

const meanOf = ({ field: { F }, dim }) => F.total() / (dim.x * dim.y * dim.z);

function assertNear(actual, expected, tolerance, what = '') {
  assert.ok(Math.abs(actual / expected - 1) < tolerance, `${what} gave ${actual}, not ${expected}`);
}

describe('slow terms beside large values', () => {
  silenceWarnings();

  for (const [name, { solver, field, model, lattices = Object.keys(LATTICES) }] of Object.entries(STEPPINGS)) {
    it(`act in full under ${name} stepping`, async () => {
      for (const [index, lattice] of lattices.entries()) {
        for (const [place, [term, [settings, change]]] of Object.entries(SLOW_TERMS).entries()) {
          const backend = CPU_BACKENDS[(index + place) % 2];
          const fields = [{ ...field, ...settings, initial: '40+sin(x+2*y)' }];
          const sim = await simulate(stillModel({ ...LATTICES[lattice], ...model, solver, fields }), 0, { backend });
          const before = meanOf(sim);
          await sim.run(10);
          const expected = 10 * change * (term.match(/decay|relative/) ? before / 40 : 1);
          assertNear(meanOf(sim) - before, expected, 0.02, `${term} on ${lattice}, ${backend},`);
        }
      }
    });
  }

  it('include a reaction that shares the substeps of a fast field, which stays single', async () => {
    const fields = [
      { additionalTerm: '0.1*G*(1-G)+2e-5*F', initial: '1' },
      { name: 'G', diffusion: 100, initial: '1' },
    ];
    const sim = await simulate(stillModel({ dim: PLANE, solver: 'ReactionDiffusionSolverFE', fields }), 50);
    assertNear(Math.log(meanOf(sim)), 1e-3, 0.02);
    assert.deepEqual([sim.field.F.precision, sim.field.G.precision], ['double', 'single']);
  });

  it('include diffusion that shares them', async () => {
    const fields = [
      { diffusion: 1e-5, initial: '2+cos(3.141592653589793*(x+0.5)/6)' },
      { name: 'G', diffusion: 100 },
    ];
    const sim = await simulate(stillModel({ dim: PLANE, solver: 'ReactionDiffusionSolverFE', fields }), 20);
    const fading = 20 * 1e-5 * (2 - 2 * Math.cos(Math.PI / 6));
    assertNear(1 - (sim.field.F.get(0, 0) - 2) / Math.cos(Math.PI / 12), fading, 0.02);
  });

  it('include a coupling, and a gentle slope at a wall', async () => {
    const coupled = [
      { initial: '1', coupling: [{ field: 'G', coefficient: -1e-9 }] },
      { name: 'G', initial: '2' },
    ];
    const flexible = await simulate(
      stillModel({ dim: PLANE, solver: 'FlexibleDiffusionSolverFE', fields: coupled }),
      10,
    );
    assertNear(1 - meanOf(flexible), 2e-8, 0.02);
    const boundaries = { x: { min: { derivative: 0 }, max: { derivative: 1e-6 } } };
    const fields = [{ diffusion: 10, initial: '100', boundaries }];
    const fed = await simulate(stillModel({ dim: PLANE, solver: 'DiffusionSolverFE', fields }), 10);
    assertNear(meanOf(fed) - 100, (10 * 10 * 1e-6) / 6, 0.02);
  });

  it('include the uptake of one small cell, which the kernel solver spreads over a large box', async () => {
    const secretion = { uptake: { A: { relative: 2e-4, max: 1 } } };
    const fields = [{ diffusion: 1, kernel: 9, initial: '1.1', secretion }];
    const box = { dim: { x: 60, y: 60, z: 1 }, periodic: ['x', 'y'], cellAt: ({ x, y }) => Number(x < 2 && y < 2) };
    const sim = await simulate(stillModel({ ...box, solver: 'KernelDiffusionSolver', fields }), 5);
    assertNear(3600 * 1.1 - sim.field.F.total(), 5 * 4 * 2e-4 * 1.1, 0.02);
  });

  it('include the last of the way to a wall’s value', async () => {
    const boundaries = { x: { min: { value: 38 }, max: { derivative: 0 } } };
    const fields = [{ diffusion: 500, initial: '36', boundaries }];
    const sim = await simulate(stillModel({ dim: { x: 300, y: 1, z: 1 }, solver: 'DiffusionSolverFE', fields }), 300);
    const slowestMode = 2 * (4 / Math.PI) * Math.exp(-500 * (Math.PI / 2 / 300.5) ** 2 * 300);
    assertNear(38 - sim.field.F.get(299, 0), slowestMode, 0.01);
  });

  it('do not cost a field that then falls fast its small values', async () => {
    const fields = [{ diffusion: 30, decay: 20, initial: '1', secretion: { rate: { A: 1e-3 } } }];
    const [carried, double] = await Promise.all(
      [undefined, 'double'].map((precision) =>
        simulate(stillModel({ dim: PLANE, solver: 'DiffusionSolverFE', fields: [{ ...fields[0], precision }] }), 2),
      ),
    );
    assert.deepEqual(messagesOf(carried, /negative/), []);
    assertNear(meanOf(carried), meanOf(double), 1e-6);
  });
});

describe('the kernels in double precision', () => {
  const agree = (solver, numRuns, prepare, tolerance) => {
    const property = async (drawn) => {
      const { model, precisions } = prepare(drawn.model);
      const { cellAt } = drawn;
      const both = await Promise.all(CPU_BACKENDS.map((backend) => rig(model, { backend, cellAt, precisions })));
      for (const each of both) {
        for (const field of each.fields) field.rounding.greatestIncrement = Infinity;
        await each.run(1);
        each.layOut((x, y, z) => cellAt(x + 1, y + 3, z));
        await each.run(1);
      }
      both[0].fields.forEach((field, i) => {
        const error = relativeError(field.packed(), both[1].fields[i].packed());
        assert.ok(error < tolerance, `${field.name} is off by ${error}`);
        const [lower, upper] = [Math.min(field.min(), 0), Math.max(field.max(), 0)].map(Math.fround);
        assert.deepEqual(both[0].solver.bounds(field), { lower, upper });
      });
    };
    return fc.assert(fc.asyncProperty(randomModels(solver), property), { seed: 3, numRuns, endOnFailure: true });
  };
  const double = (model) => ({ model, precisions: ['double', 'double'] });
  const manySubsteps = ({ solvers: [spec], ...model }) =>
    double({ ...model, solvers: [{ ...spec, fields: spec.fields.map((field) => ({ ...field, timeSteps: 25 })) }] });

  it('agree with the JavaScript reference on diffusion', () => agree('DiffusionSolverFE', 8, double, 1e-13));

  it('agree with it on reactions', () => agree('ReactionDiffusionSolverFE', 8, double, 1e-13));

  it('agree with it beside a single field', () =>
    agree('ReactionDiffusionSolverFE', 5, (model) => ({ model, precisions: ['single', 'double'] }), 5e-6));

  it('agree with it where they carry an increment', () => agree('DiffusionSolverFE', 6, manySubsteps, 5e-6));
});
