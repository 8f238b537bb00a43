import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { assertDiagnostics, outcomeOf } from '../support/cc3dml.js';

const SITES = 100 * 100;
/** Four standard errors of a mean of values whose deviation is 1. */
const MARGIN = 4 / Math.sqrt(SITES);

function create(initials, { solver = 'DiffusionSolverFE', seed = 1, backend, ...rest } = {}) {
  const fields = Object.entries(initials).map(([name, initial]) => ({ name, initial }));
  return Simulation.create(
    { dim: { x: 100, y: 100, z: 1 }, seed, solvers: [{ solver, fields }], ...rest },
    { backend },
  );
}

const valuesOf = async (...given) => (await create(...given)).field.U.toArray();
const mean = (values, of = (value) => value) => values.reduce((sum, value, i) => sum + of(value, i), 0) / SITES;

describe('noise in initial values', () => {
  it('has the moments of its distribution', async () => {
    const uniform = await valuesOf({ U: 'rand()' });
    assert.ok(uniform.every((value) => value >= 0 && value <= 1));
    assert.ok(Math.abs(mean(uniform) - 1 / 2) < MARGIN / Math.sqrt(12));
    const normal = await valuesOf({ U: 'randn()' });
    assert.ok(Math.abs(mean(normal)) < MARGIN);
    assert.ok(Math.abs(mean(normal, (value) => value ** 2) - 1) < MARGIN * Math.SQRT2);
    assert.ok(Math.abs(mean(normal, (value) => value ** 4) - 3) < MARGIN * Math.sqrt(96));
  });

  it('is independent between calls, sites, fields and seeds', async () => {
    const { field } = await create({ U: 'randn()', V: 'randn()', W: 'randn() * randn()' });
    const [u, v, reseeded] = [field.U.toArray(), field.V.toArray(), await valuesOf({ U: 'randn()' }, { seed: 2 })];
    assert.ok(Math.abs(mean(field.W.toArray())) < MARGIN);
    for (const other of [v, reseeded, u.map((_, i) => u.at(i - 1))])
      assert.ok(Math.abs(mean(u, (value, i) => value * other[i])) < MARGIN);
  });

  it("follows from the seed and the field's name alone, and leaves the cells' draws as they are", async () => {
    const regions = [{ types: ['A', 'B'], width: 5, min: { x: 0, y: 0, z: 0 }, max: { x: 50, y: 50, z: 1 } }];
    const cells = { cellTypes: ['A', 'B'], initializers: [{ initializer: 'Uniform', regions }] };
    const crowded = await create(
      { V: 'rand()', U: 'rand()' },
      { solver: 'ReactionDiffusionSolverFE', backend: 'js', ...cells },
    );
    assert.deepEqual(crowded.field.U.toArray(), await valuesOf({ U: 'rand()' }));
    const quiet = await create({ U: '0' }, cells);
    for (const sim of [crowded, quiet]) await sim.run(1);
    assert.deepEqual(crowded.cellField.ids(), quiet.cellField.ids());
  });

  it('is named as the cause of a value that is not finite', async () => {
    await assert.rejects(async () => (await create({ U: 'sqrt(randn())' })).run(1), /noise drawn there/);
  });

  it('is refused in a reaction term, where a field may be named rand', async () => {
    const reacting = (additionalTerm) =>
      outcomeOf(
        create({}, { solvers: [{ solver: 'ReactionDiffusionSolverFE', fields: [{ name: 'rand', additionalTerm }] }] }),
      );
    assertDiagnostics(await reacting('rand()'), /rand\(\) works only in an initial value/);
    assertDiagnostics(await reacting('-0.01 * rand'));
  });
});
