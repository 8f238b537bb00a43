import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TIME_SCHEMES } from '../../dist/model/solvers.js';
import { SOLVER_NAMES } from '../../dist/solvers/list.js';
import {
  assertWithin,
  AXES,
  NO_FLUX_WALLS,
  positions,
  silenceWarnings,
  simulate,
  siteValues,
  stillModel,
  valuesAfter,
} from '../support/still-models.js';

/** What each solver needs, and where it departs from the properties below. */
const EXCEPTIONS = {
  FastDiffusionSolver2DFE: { planeOnly: true },
  SteadyStateDiffusionSolver2D: { planeOnly: true },
  // Its stencil is cut to the lattice, so a short axis changes it, and a short even one makes it lopsided.
  KernelDiffusionSolver: { settings: { kernel: 3 }, noWalls: true, shortestAxis: 5, feelsThickness: true },
  // A cell starts with the value at its last site, and the spacing of the cells follows from their volumes.
  AdvectionDiffusionSolverFE: { noWalls: true, startsFromCells: true, feelsThickness: true },
  // It cuts values off at 0, so it is linear only well above that.
  ReactionDiffusionSolverFVM: { slopesInwards: true, floor: 200 },
  // Its sweeps run along a diagonal, and only through the sites that are on no edge.
  FlexibleDiffusionSolverADE: { sweeps: true },
};

const VARIANTS = [
  ...SOLVER_NAMES.map((solver) => ({ title: solver, solver, ...EXCEPTIONS[solver] })),
  ...TIME_SCHEMES.filter((scheme) => scheme !== 'ForwardEuler').map((timeScheme) => ({
    title: `DiffusionSolverFE with ${timeScheme}`,
    solver: 'DiffusionSolverFE',
    settings: { timeScheme },
  })),
];

const STEPS = 3;
const TOLERANCE = 1e-5;
const RUNS = { seed: 4, numRuns: 6 };

const amount = fc.integer({ min: -20, max: 20 }).map((tenths) => tenths / 10);
const byAxis = (valueOf) => Object.fromEntries(AXES.map((axis, index) => [axis, valueOf(axis, index)]));

/** What is put into a linear problem: initial values, secretion, and the numbers on the walls. */
const inputs = fc.array(amount, { minLength: 12, maxLength: 12 });

function dimensions({ planeOnly, shortestAxis = 2 }) {
  const size = fc.integer({ min: shortestAxis, max: 9 });
  return fc.record({ x: size, y: size, z: planeOnly ? fc.constant(1) : fc.oneof(fc.constant(1), size) });
}

/** A problem with no symmetry of its own. Only x has value walls, since those of two axes compete where they meet. */
function problem(variant, dim, [a, b, c, rateA, rateB, contact, ...walls]) {
  const cellAt = ({ x, y, z }) => (Math.floor(x / 2) + 2 * Math.floor(y / 3) + 3 * z + 1) % 5;
  const valueAt = (at) =>
    (variant.floor ?? 0) + a * Math.sin(cellAt(at)) + (variant.startsFromCells ? 0 : b * at.x + c * at.y * (at.z - 1));
  const wallsOn = (axis, i) => ({
    min: axis === 'x' ? { value: walls[2 * i] } : { derivative: walls[2 * i] },
    max: { derivative: walls[2 * i + 1] },
  });
  const secretion = { rate: { A: rateA, B: rateB }, onContact: [{ type: 'A', with: 'B', rate: contact }] };
  return { dim, cellAt, valueAt, secretion, boundaries: byAxis(wallsOn) };
}

function fieldOf(variant, { dim, valueAt, secretion, boundaries }, settings) {
  const common = { diffusion: 0.12, decay: 0.05, initial: siteValues(dim, valueAt), secretion };
  return { ...common, ...(!variant.noWalls && { boundaries }), ...variant.settings, ...settings };
}

function solve(variant, given, options) {
  const { dim, cellAt, periodic, decay = 0.05 } = given;
  const fields = [fieldOf(variant, given, { decay })];
  return valuesAfter(STEPS, { dim, cellAt, periodic, solver: variant.solver, fields }, options);
}

/** Solves a problem and its image under a symmetry that is its own inverse, and compares the two. */
async function assertSymmetric(variant, original, { move, dim, boundaries }) {
  const moved = (read) => (at) => read(move(at));
  const image = { ...original, dim, boundaries, cellAt: moved(original.cellAt), valueAt: moved(original.valueAt) };
  const values = await solve(variant, original);
  const valueAt = ({ x, y, z }) => values[x + original.dim.x * (y + original.dim.y * z)];
  assertWithin(TOLERANCE, await solve(variant, image), positions(dim).map(moved(valueAt)));
}

for (const variant of VARIANTS) {
  const holds = (...property) => fc.assert(fc.asyncProperty(dimensions(variant), inputs, ...property), RUNS);
  const axis = fc.constantFrom(...(variant.planeOnly ? ['x', 'y'] : AXES));

  describe(`every solver: ${variant.title}`, () => {
    silenceWarnings();

    it('keeps two fields apart', () =>
      holds(inputs, async (dim, first, second) => {
        const [one, other] = [first, second].map((numbers) => problem(variant, dim, numbers));
        const fields = [fieldOf(variant, other, { name: 'G', diffusion: 0.03 }), fieldOf(variant, one)];
        const together = await simulate(stillModel({ dim, cellAt: one.cellAt, solver: variant.solver, fields }), STEPS);
        assertWithin(TOLERANCE, together.field.F.toArray(), await solve(variant, one));
      }));

    it('mirrors the result when the lattice is mirrored', () =>
      holds(axis, (dim, numbers, across) => {
        const original = problem(variant, dim, numbers);
        const turned = (wall) => ('value' in wall || variant.slopesInwards ? wall : { derivative: -wall.derivative });
        const flips = (axis) => axis === across || variant.sweeps;
        const swapped = ({ min, max }) => ({ min: turned(max), max: turned(min) });
        return assertSymmetric(variant, original, {
          move: (at) => byAxis((axis) => (flips(axis) ? dim[axis] - 1 - at[axis] : at[axis])),
          dim,
          boundaries: byAxis((axis) => (flips(axis) ? swapped(original.boundaries[axis]) : original.boundaries[axis])),
        });
      }));

    it('turns the result when two axes change places', () =>
      holds(fc.uniqueArray(axis, { minLength: 2, maxLength: 2 }), (dim, numbers, [first, second]) => {
        const original = problem(variant, dim, numbers);
        const move = (triple) => ({ ...triple, [first]: triple[second], [second]: triple[first] });
        return assertSymmetric(variant, original, { move, dim: move(dim), boundaries: move(original.boundaries) });
      }));

    it('superposes linear problems', () =>
      holds(inputs, async (dim, first, second) => {
        const solution = (numbers) => solve(variant, problem(variant, dim, numbers));
        const [one, other] = [await solution(first), await solution(second)];
        const floor = variant.floor && (await solution(first.map(() => 0)));
        const both = await solution(first.map((number, i) => number + second[i]));
        assertWithin(
          TOLERANCE,
          both,
          one.map((value, i) => value + other[i] - (floor ? floor[i] : 0)),
        );
      }));

    it('gives the same numbers on both back ends', () =>
      holds(async (dim, numbers) => {
        const given = problem(variant, dim, numbers);
        assertWithin(TOLERANCE, await solve(variant, given), await solve(variant, given, { backend: 'js' }));
      }));

    it('works on axes of one site and of two', async () => {
      const layered = (dim, along) => ({
        dim,
        periodic: AXES,
        cellAt: (at) => at[along] + 1,
        valueAt: (at) => 1 + at[along] ** 2,
        secretion: { rate: { A: 1 } },
        boundaries: byAxis(() => NO_FLUX_WALLS),
        ...(variant.feelsThickness && { decay: 0 }),
      });
      const sizes = [1, 2].flatMap((y) => (variant.planeOnly ? [1] : [1, 2]).map((z) => [y, z]));
      for (const length of variant.sweeps ? [1, 2] : [1, 2, 6]) {
        const line = await solve(variant, layered({ x: length, y: 1, z: 1 }, 'x'));
        for (const [across, z] of sizes) {
          for (const along of ['x', 'y']) {
            const dim = { x: across, y: across, z, [along]: length };
            const values = await solve(variant, layered(dim, along));
            const expected = positions(dim).map((at) => line[at[along]]);
            const total = (all) => [all.reduce((sum, value) => sum + value)];
            assert.ok(values.every((value) => value > 0));
            if (variant.feelsThickness) assertWithin(TOLERANCE, total(values), total(expected));
            else assertWithin(TOLERANCE, values, expected);
          }
        }
      }
    });
  });
}
