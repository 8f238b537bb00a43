import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { timePlan } from '../../dist/solvers/diffusion/time-plan.js';
import {
  assertWithin,
  messagesOf,
  NO_FLUX_WALLS,
  positions,
  relativeError,
  silenceWarnings,
  simulate,
  stillModel,
  valuesAfter,
} from '../support/still-models.js';

const solver = 'DiffusionSolverFE';
const ORDERS = { RungeKuttaLegendre: 2, BackwardEuler: 1, CrankNicolson: 2 };
const LATTICES = [
  ['square', { x: 30, y: 1, z: 1 }],
  ['square', { x: 1, y: 13, z: 10 }],
  ['square', { x: 7, y: 6, z: 5 }],
  ['hexagonal', { x: 12, y: 10, z: 1 }],
  ['hexagonal', { x: 6, y: 6, z: 6 }],
].map(([latticeType, dim]) => ({ latticeType, dim }));
const cellAt = ({ x, y, z }) => (Math.floor(x / 3) + Math.floor(y / 3) + 2 * Math.floor(z / 2)) % 4;

/** The slowest wave between two walls without flux, which the lattice's Laplacian only scales. */
const WAVE = {
  dim: { x: 16, y: 3, z: 1 },
  initial: 'cos(_pi * (x + 0.5) / 16)',
  eigenvalue: -4 * Math.sin(Math.PI / 32) ** 2,
  scaled: (factor) => positions(WAVE.dim).map(({ x }) => factor * Math.cos((Math.PI * (x + 0.5)) / 16)),
};

for (const [timeScheme, order] of Object.entries(ORDERS)) {
  describe(`the ${timeScheme} scheme`, () => {
    silenceWarnings();

    it(`converges at order ${order}`, async () => {
      const errorWith = async (timeSteps) => {
        const fields = [{ timeScheme, timeSteps, diffusion: 25, decay: 0.2, initial: WAVE.initial }];
        const exact = WAVE.scaled(Math.exp(25 * WAVE.eigenvalue - 0.2));
        return relativeError(await valuesAfter(1, { dim: WAVE.dim, solver, fields }), exact);
      };
      const measured = Math.log2((await errorWith(4)) / (await errorWith(16))) / 2;
      assert.ok(Math.abs(measured - order) < 0.15, `order ${measured}`);
    });

    it('multiplies a mode by the amplification that it states', async () => {
      const field = { timeScheme, diffusion: 230, initial: WAVE.initial };
      const stated = timePlan(field, 1000).amplification(230 * WAVE.eigenvalue);
      assertWithin(1e-4, await valuesAfter(1, { dim: WAVE.dim, solver, fields: [field] }), WAVE.scaled(stated));
    });

    it('amplifies no mode that forward Euler damps', () => {
      for (const substeps of [1, 2, 7, 100, 4348]) {
        const { amplification } = timePlan({ timeScheme }, substeps);
        for (let i = 1; i <= 2000; i++) assert.ok(Math.abs(amplification((-2 * substeps * i) / 2000)) < 1);
      }
    });

    for (const lattice of LATTICES) {
      const on = `${lattice.latticeType} ${Object.values(lattice.dim).join('×')}`;

      const assertTotalGrows = async (rate, tolerance) => {
        const field = { timeScheme, diffusion: 100, diffusionByType: { A: 3, B: 0 }, initial: '1 + x + y * z' };
        const fields = [{ ...field, secretion: { rate: { A: rate } } }];
        const sim = await Simulation.create(stillModel({ ...lattice, periodic: ['x'], solver, fields, cellAt }));
        const secreted = 5 * rate * positions(lattice.dim).filter((at) => cellAt(at) % 2).length;
        const expected = sim.field.F.total() + secreted;
        await sim.run(5);
        assertWithin(tolerance, [sim.field.F.total()], [expected]);
      };

      it(`conserves mass between sealed and slow cells, on ${on}`, () => assertTotalGrows(0, 1e-5));

      // Each of up to 1250 explicit substeps in a step rounds its share of the secretion, always the same way.
      it(`gains what is secreted, on ${on}`, () =>
        assertTotalGrows(0.5, timeScheme === 'RungeKuttaLegendre' ? 5 * 1250 * 2 ** -24 : 1e-5));

      it(`has forward Euler's walls, coefficients and secretion, on ${on}`, async () => {
        const field = {
          diffusion: 20,
          diffusionByType: { A: 4 },
          decay: 0.05,
          decayByType: { A: 0.2 },
          initial: '2 + 0.1 * x',
          boundaries: { x: { min: { value: 4 }, max: { derivative: 0.1 } }, y: 'periodic', z: NO_FLUX_WALLS },
          secretion: {
            rate: { Medium: 0.1 },
            uptake: { A: { max: 0.5, relative: 0.25 } },
            constantConcentration: { B: 1 },
            onContact: [{ type: 'A', with: 'Medium', rate: 0.3 }],
          },
        };
        const run = (settings) => valuesAfter(3, { ...lattice, solver, cellAt, fields: [{ ...field, ...settings }] });
        assertWithin(1e-3, await run({ timeScheme, timeSteps: order === 1 ? 200 : 50 }), await run({}));
      });
    }

    it('follows uptake out of saturation within one long step', async () => {
      const secretion = { uptake: { Medium: { max: 3, relative: 1 } } };
      const fields = [{ timeScheme, diffusion: 1, initial: '4', secretion }];
      // It falls by 3 a step until it is 3, and from then on exponentially.
      const exact = 3 * Math.exp(-2 / 3);
      const [value] = await valuesAfter(1, { dim: { x: 4, y: 4, z: 1 }, solver, fields });
      assert.ok(Math.abs(value - exact) < (order === 1 ? 0.5 : 0.25), `${value}`);
    });

    it('secretes all at once, and first, when secretion is not scaled', async () => {
      const run = (field, solverSettings) =>
        valuesAfter(1, { ...LATTICES[0], solver, cellAt: ({ x }) => Number(x === 9), fields: [field], solverSettings });
      const field = { timeScheme, diffusion: 5 };
      assertWithin(
        1e-6,
        await run({ ...field, secretion: { rate: { A: 7 } } }, { scaleSecretion: false }),
        await run({ ...field, initial: 'x == 9 ? 7 : 0' }),
      );
    });

    it('leaves the other fields of its solver to forward Euler', async () => {
      const plain = { diffusion: 2, initial: 'x^2' };
      const fields = [{ ...plain, name: 'G', timeScheme }, plain];
      const sim = await simulate(stillModel({ ...LATTICES[0], solver, fields }), 2);
      assert.deepEqual(sim.field.F.toArray(), await valuesAfter(2, { ...LATTICES[0], solver, fields: [plain] }));
      assert.notDeepEqual(sim.field.G.toArray(), sim.field.F.toArray());
    });

    it('is chosen in CC3DML with one tag', async () => {
      const xml = `<Steppable Type="${solver}"><DiffusionField Name="F"><DiffusionData>
        <DiffusionConstant>9</DiffusionConstant><TimeScheme Steps="3">${timeScheme}</TimeScheme>
      </DiffusionData></DiffusionField></Steppable>`;
      const [field] = (await Simulation.fromXml(xml, { dim: WAVE.dim })).model.solvers[0].fields;
      assert.deepEqual([field.timeScheme, field.timeSteps], [timeScheme, 3]);
    });
  });
}

describe('a time scheme', () => {
  silenceWarnings();

  it('warns where explicit stages are too short for single precision, and an implicit step is exact', async () => {
    const run = (timeScheme, steps, precision) =>
      simulate(
        stillModel({ dim: WAVE.dim, solver, fields: [{ timeScheme, precision, diffusion: 2e5, initial: 'x' }] }),
        steps,
      );
    assert.equal(messagesOf(await run('RungeKuttaLegendre', 0, 'single'), /loses to rounding the balance/).length, 1);
    assert.ok(Math.abs((await run('RungeKuttaLegendre', 2)).field.F.total() / (48 * 7.5) - 1) < 1e-9);
    assertWithin(1e-6, (await run('BackwardEuler', 2)).field.F.toArray(), Array(48).fill(7.5));
  });

  for (const [where, settings, field, reason, dim = WAVE.dim] of [
    ['in the flexible solver', { solver: 'FlexibleDiffusionSolverFE' }, {}, /exactly the updates/],
    ['in the reaction solver', { solver: 'ReactionDiffusionSolverFE' }, {}, /all its fields together/],
    ['in a steady state', { solver: 'SteadyStateDiffusionSolver' }, {}, /takes no time steps/],
    ['with thresholds', {}, { thresholds: { max: 1 } }, /thresholds must be applied/],
    ['on a huge lattice', {}, {}, /too much memory/, { x: 300, y: 300, z: 300 }],
    ['with growth that outruns its step', {}, { decay: -2 }, /`timeSteps: 3` or more/],
  ]) {
    it(`is refused ${where}, with the reason`, () => {
      const fields = [{ timeScheme: 'BackwardEuler', diffusion: 1, ...field }];
      return assert.rejects(
        Simulation.create({ ...stillModel({ dim: WAVE.dim, solver, fields, ...settings }), dim }),
        reason,
      );
    });
  }
});
