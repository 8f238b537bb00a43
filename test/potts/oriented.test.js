import assert from 'node:assert/strict';
import { drawn, pottsOf } from '../support/potts.js';

const assertNear = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);

/** ΔH for a copy between two positions of a drawing. */
async function changeIn(rows, spec, from, to, setUp, model) {
  const world = await pottsOf({ ...drawn(...rows), energies: [spec], ...model });
  setUp?.(world.potts.plugins, ...world.tissue.cells);
  return (await world.energy(spec)).change(world.copy(from, to));
}

describe('an energy with no total', () => {
  it('rewards a copy along the bias by its direction alone, under ImplicitMotility', async () => {
    const bias = (_, cell) => Object.assign(cell, { lambdaMotility: 10, biasVecX: 1, biasVecY: 2 });
    // From the centre (0.5, 0) the site (2, 2) lies along (0.6, 0.8).
    assertNear(await changeIn(['11..', '....', '....'], { energy: 'ImplicitMotility' }, [1, 0], [2, 2], bias), -22);
  });

  it('rewards both cells for a step along their vectors, across a periodic edge, under CellOrientation', async () => {
    const point = ({ polarizationVectorPlugin }, ...cells) =>
      cells.forEach((cell) => polarizationVectorPlugin.setPolarizationVector(cell, cell.id, 7, 0));
    const spec = { energy: 'CellOrientation', lambda: 2 };
    assertNear(await changeIn(['11..55', '11..55'], spec, [5, 0], [0, 0], point, { periodic: ['x'] }), -12);
  });

  it('gives back for losing a site outside the strip what gaining one there costs, under OrientedGrowth', async () => {
    const spec = { energy: 'OrientedGrowth', penalty: 10, falloff: 0.5 };
    const strip = ({ orientedGrowthPlugin: plugin }, cell) => {
      plugin.setElongationAxis(cell, 3, 0);
      plugin.setConstraintWidth(cell, 1.5);
      plugin.setElongationEnabled(cell, true);
    };
    const column = Array(5).fill('.1.');
    assertNear(await changeIn(column, spec, [1, 4], [2, 4], strip), 10.5);
    assertNear(await changeIn(column, spec, [2, 4], [1, 4], strip), -10.5);
    assertNear(await changeIn(column, spec, [1, 3], [2, 3], strip), 0);
  });

  it('is the same however the tissue is turned or shifted, under ConvergentExtension', async () => {
    const rows = ['1111111..', '.1111111.', '..222222.', '222222...', '.........'];
    const spec = { energy: 'ConvergentExtension', byType: { A: 0.8 }, range: { order: 2 } };
    const turned = [...rows[0]].map((_, x) => rows.map((row) => row[x]).join(''));
    const change = await changeIn(rows, spec, [6, 1], [6, 2]);
    assert.ok(Math.abs(change) > 0.1);
    assertNear(await changeIn(turned, spec, [1, 6], [2, 6]), change);
    const mirrored = turned.map((row) => [...row].reverse().join(''));
    assertNear(await changeIn(mirrored, spec, [3, 6], [2, 6]), change);
    assertNear(
      await changeIn(
        rows.map((row) => `.....${row}`),
        spec,
        [11, 1],
        [11, 2],
      ),
      change,
    );
  });
});

describe("ImplicitMotility's bias vectors", () => {
  async function biasesAfter(bias, sweeps, dim = {}) {
    const model = drawn('11.55', '11.55');
    const world = await pottsOf({
      ...model,
      dim: { ...model.dim, ...dim },
      energies: [{ energy: 'ImplicitMotility', bias }],
    });
    world.potts.addEnergy({ name: 'still', change: () => Infinity });
    await world.sweep(sweeps);
    return world.tissue.cells.map((cell) => [cell.biasVecX, cell.biasVecY, cell.biasVecZ]);
  }

  it("become unit vectors within the lattice's axes", async () => {
    for (const z of [1, 3]) {
      for (const vector of await biasesAfter(undefined, 1, { z })) {
        assertNear(Math.hypot(...vector), 1);
        assert.equal(vector[2] === 0, z === 1);
      }
    }
  });

  it('keep their share of the old one, or stay if they are manual', async () => {
    const [[x, y], other] = await biasesAfter({ change: 'persistent', persistence: { A: 0.75 } }, 1);
    assertNear(Math.hypot(x - 0.75, y), 0.25);
    assertNear(Math.hypot(...other), 1);
    assert.deepEqual((await biasesAfter({ change: 'manual' }, 3))[0], [1, 0, 0]);
  });
});
