import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Simulation } from 'ficklab';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { largestMagnitude, oneField } from '../support/one-field.js';
import { positions, silenceWarnings } from '../support/still-models.js';

const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const sizes = (x, y, z) => fc.record({ x: fc.constantFrom(...x), y: fc.constantFrom(...y), z: fc.constantFrom(...z) });
const square = (dim) => fc.record({ latticeType: fc.constant('square'), dim });

const planes = square(sizes([2, 3, 5, 6, 7], [1, 2, 4, 5], [1]));
const squares = fc.oneof(planes, square(sizes([1, 3, 4], [1, 2, 3], [2, 3, 4])));
const lattices = fc.oneof(
  squares,
  fc.record({ latticeType: fc.constant('hexagonal'), dim: sizes([2, 4, 6], [2, 4], [1, 1, 3]) }),
);

const wall = fc.oneof(fc.record({ value: between(0, 1) }), fc.record({ derivative: between(-0.1, 0.1) }));
const axis = fc.oneof(fc.constant('periodic'), fc.record({ min: wall, max: wall }));
const boundaries = fc.record({ x: axis, y: axis, z: axis });
const decay = fc.oneof(fc.constant(0), between(0, 0.5), between(0, 2.3));

const givenSteps = {
  diffusion: between(0, 0.5),
  decay,
  boundaries,
  deltaT: fc.constantFrom(1, 0.5),
  deltaX: fc.constantFrom(1, 1.2),
  extraTimesPerMcs: fc.constantFrom(0, 0, 2),
};
const ownSteps = { diffusion: between(0, 1), decay, boundaries };
const timeScheme = fc.constantFrom('RungeKuttaLegendre', 'BackwardEuler', 'CrankNicolson');

/** Each solver with the lattices and the settings that it takes, and how many random cases it gets. */
const SOLVERS = [
  ['FlexibleDiffusionSolverFE', lattices, givenSteps, 60],
  ['FastDiffusionSolver2DFE', planes, givenSteps, 25],
  ['DiffusionSolverFE', lattices, ownSteps, 25],
  ['DiffusionSolverFE', lattices, { ...ownSteps, diffusion: between(0, 9), timeScheme }, 20],
  ['ReactionDiffusionSolverFE', lattices, { ...ownSteps, additionalTerm: between(0, 3).map((k) => `-${k}*u`) }, 25],
  ['KernelDiffusionSolver', squares, { diffusion: between(0.1, 3), decay, kernel: fc.constantFrom(1, 2, 4) }, 20],
  ['SteadyStateDiffusionSolver', squares, { diffusion: between(0.1, 3), decay: between(0.1, 1), boundaries }, 5],
];

function models(solver, lattice, settings) {
  return fc
    .tuple(lattice, fc.subarray(['x', 'y', 'z']), fc.record(settings))
    .map(([shape, periodic, field]) => oneField(solver, structuredClone(field), { ...shape, periodic }));
}

/** Frozen cells of one site each, of three types in a random pattern. */
const tissues = fc.array(fc.nat(2), { minLength: 11, maxLength: 11 });

function withCells(model, pattern) {
  const boxes = positions(model.dim).map((min, label) => {
    return { label, type: ['Medium', 'A', 'B'][pattern[label % pattern.length]], min, max: min };
  });
  const initializers = [{ initializer: 'PIF', boxes: boxes.filter(({ type }) => type !== 'Medium') }];
  return { ...model, cellTypes: ['A', 'B'], potts: { attemptsPerSite: 0 }, initializers };
}

async function stepFrom(sim, values) {
  sim.field.u.copyFrom(values);
  await sim.run(1);
  return sim.field.u.toArray();
}

/** The eigenvalues of one step of the real solver, assembled a column at a time. */
async function eigenvaluesOf(sim) {
  const zero = sim.field.u.toArray().fill(0);
  const offset = await stepFrom(sim, zero);
  const columns = [];
  for (const site of zero.keys()) {
    const response = await stepFrom(sim, zero.with(site, 1));
    columns.push(Array.from(response, (value, i) => value - offset[i]));
  }
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(new Matrix(columns));
  return realEigenvalues.map((real, i) => ({ real, magnitude: Math.hypot(real, imaginaryEigenvalues[i]) }));
}

async function assertMatchesEigenvalues(sim) {
  const { amplification, lowestMultiplier, substeps, exact, verdict } = sim.stability().of('u');
  const eigenvalues = await eigenvaluesOf(sim);
  const radius = Math.max(...eigenvalues.map(({ magnitude }) => magnitude));
  const lowest = Math.min(...eigenvalues.map(({ real }) => real));
  const slack = 2e-5 * Math.max(1, radius);
  assert.ok(radius <= amplification ** substeps + slack, `a step amplifies by ${radius}, beyond ${amplification}`);
  if (exact) assert.ok(radius >= amplification ** substeps - slack, `${amplification} is not reached: ${radius}`);
  if (verdict === 'monotone') assert.ok(lowest > -slack, `monotone, yet a mode is multiplied by ${lowest}`);
  if (exact && lowestMultiplier < 0 && substeps % 2 === 1) {
    assert.ok(Math.abs(lowest - lowestMultiplier ** substeps) < slack, `${lowestMultiplier} against ${lowest}`);
  }
}

/** Runs from noise. Walls add at most a few units in a step, and an instability far more. */
async function assertRunAgrees(sim) {
  const { stable, exact, stepsToShow } = sim.stability().of('u');
  if (!stable && (!exact || stepsToShow > 1000)) return;
  sim.field.u.map((_, x, y, z) => Math.sin((1 + x + 7 * y + 31 * z) ** 2));
  await sim.run(stable ? 100 : 2 * stepsToShow, { nonFinite: 'continue' });
  const size = largestMagnitude(sim.field.u);
  assert.equal(size < 1e4, stable, `stable is ${stable}, and the field reached ${size}`);
}

async function check(arbitrary, numRuns) {
  const verdicts = new Set();
  const property = fc.asyncProperty(arbitrary, async (model) => {
    const sim = await Simulation.create(model, { backend: 'js' });
    const { verdict } = sim.stability().of('u');
    const warned = sim.diagnostics.some(({ message }) => /unstable/.test(message));
    assert.equal(warned, verdict === 'unstable');
    verdicts.add(verdict);
    await assertMatchesEigenvalues(sim);
    await assertRunAgrees(sim);
  });
  await fc.assert(property, { seed: 6, numRuns });
  return verdicts;
}

describe('a verdict, against the eigenvalues of the update and against a run', () => {
  silenceWarnings();

  for (const [solver, lattice, settings, runs] of SOLVERS) {
    it(`holds for ${solver}${settings.timeScheme ? ' with a time scheme' : ''}`, async () => {
      const verdicts = await check(models(solver, lattice, settings), runs);
      const canFail = /Flexible|Fast|Reaction/.test(solver);
      assert.equal(verdicts.has('unstable'), canFail);
    });
  }

  it('is a safe bound where coefficients depend on the cell type', async () => {
    const byType = (value) => fc.record({ A: value, B: value });
    const some = fc.subarray(['Medium', 'A', 'B'], { maxLength: 2 });
    const typed = fc.oneof(
      models('DiffusionSolverFE', lattices, {
        ...ownSteps,
        diffusionByType: byType(between(0, 0.5)),
        decayByType: byType(between(0, 2)),
      }),
      models('FlexibleDiffusionSolverFE', lattices, { ...givenSteps, doNotDiffuseTo: some, doNotDecayIn: some }),
    );
    await check(
      fc.tuple(typed, tissues).map((parts) => withCells(...parts)),
      50,
    );
  });
});
