import assert from 'node:assert/strict';
import { SteppableBasePy } from 'ficklab';
import { paint, simulate, stillModel } from '../support/small-models.js';

describe('fields in scripts', () => {
  let simulation, F;
  beforeEach(async () => {
    simulation = await simulate(stillModel());
    F = simulation.field.F;
  });

  it('visits pixels with x outermost, by strides', async () => {
    const cube = await simulate(stillModel({ dim: { x: 4, y: 2, z: 3 } }));
    const visited = [...cube.everyPixel(3, 1, 2)].map((pixel) => pixel.join(''));
    assert.deepEqual(visited, ['000', '002', '010', '012', '300', '302', '310', '312']);
    assert.throws(() => cube.everyPixel(0), /stride/);
  });

  it('throws for a wrong name, index or value', () => {
    assert.throws(() => simulation.field.G, /unknown field "G"; did you mean "F"/);
    assert.throws(() => simulation.cellType.a, /did you mean "A"/);
    assert.throws(() => (simulation.field.F = 0), TypeError);
    assert.throws(() => F.set(-1, 0, 0, 1), /\[-1, 0, 0\] is off the 20×12×1 lattice/);
    assert.throws(() => simulation.cellField.get(0, 12), /\[0, 12, 0\] is off the 20×12×1 lattice/);
    for (const value of [NaN, Infinity, '1', null, undefined])
      assert.throws(() => F.set(0, 0, 0, value), /cannot hold/);
    assert.throws(() => simulation.cellField.set(0, 0, 0, 1), /1 is not a cell/);
    assert.throws(() => F[3], /get\(x, y, z\) and set/);
    assert.throws(() => simulation.cellField[3], /get\(x, y, z\) and set/);
  });

  it('fills boxes as Python slices do, and refuses one that leaves the lattice', () => {
    F.fill(2, { x: [2, 9, 3], y: 4 });
    assert.deepEqual([F.total(), F.get(2, 4), F.get(5, 4), F.get(8, 4)], [6, 2, 2, 2]);
    assert.equal(
      F.fill(0)
        .fill(1, { y: [10, 12] })
        .total(),
      40,
    );
    for (const box of [{ x: [18, 21] }, { y: -1 }, { z: 1 }]) assert.throws(() => F.fill(5, box), /off the 20×12×1/);
    assert.throws(() => F.fill(5, { w: 1 }), /unknown option/);
    assert.equal(F.total(), 40);
  });

  it('works on whole fields', () => {
    paint(simulation, 'A', [0, 2], [0, 3]);
    assert.equal(F.fill(1).fillByType({ A: -10 }).total(), 234 - 60);
    assert.equal(F.fillByType({ A: 2 }, 0).total(), 12);
    const ramp = simulation.createScalarFieldPy('ramp').map((_, x, y) => x + 100 * y);
    assert.equal(F.add(ramp, 2).add(1).multiply(0.5).get(1, 2), (2 + 2 * 201 + 1) / 2);
    assert.equal(F.copyFrom(ramp).multiply(ramp).get(3, 1), 103 ** 2);
  });

  it('changes nothing when a whole-field operation fails', () => {
    F.fill(1e30);
    const before = F.toArray();
    assert.throws(() => F.map((_, x) => 1 / (5 - x)), /cannot hold (Infinity|1\.0+\d*e\+60)/);
    assert.throws(() => F.multiply(1e30), /cannot hold (Infinity|1\.0+\d*e\+60)/);
    assert.throws(() => F.add('1'), /a number or a field/);
    assert.throws(() => F.copyFrom([1, 2]), /240 values/);
    assert.throws(() => F.fillByType({ Medium: 0, C: 1 }), /unknown cell type "C"/);
    assert.deepEqual(F.toArray(), before);
  });

  it('lists the neighbours of a pixel that are on the lattice', () => {
    const around = simulation.getPixelNeighborsBasedOnNeighborOrder({ x: 0, y: 0, z: 0 }, 2);
    const found = around.map(({ pt, distance }) => [pt.x, pt.y, distance]).sort();
    assert.deepEqual(found, [
      [0, 1, 1],
      [1, 0, 1],
      [1, 1, Math.SQRT2],
    ]);
  });

  it('makes extra fields of every kind, also from a constructor', async () => {
    const cell = paint(simulation, 'A', [0, 2], 0);
    class Extra extends SteppableBasePy {
      flow = this.createVectorFieldPy('cell flow');
      size = this.trackCellLevelScalarAttribute('size', 'volume');
      age = this.trackCellLevelScalarAttribute('age', 'age');
      step(mcs) {
        this.flow.set(1, 0, 0, [1, 2, mcs]);
        cell.dict.age = mcs;
      }
    }
    simulation.register(Extra);
    await simulation.run(4);
    assert.deepEqual(simulation.field.cell_flow.get(1, 0), [1, 2, 3]);
    assert.deepEqual([...simulation.field.size.toArray().subarray(0, 3)], [2, 2, 0]);
    assert.equal(simulation.cellLevelField.age.get(cell), 3);
    assert.equal(simulation.vectorField.cell_flow, simulation.field.cell_flow);
    assert.throws(() => simulation.vectorField.age, /unknown vector field/);

    const polarity = simulation.createVectorFieldCellLevelPy('polarity');
    polarity.set(cell, [0, 1, 0]);
    assert.deepEqual([...polarity.toArray().subarray(3, 9)], [0, 1, 0, 0, 0, 0]);
    assert.throws(() => (polarity[cell] = [0, 1, 0]), /field.set\(cell, value\)/);
    assert.throws(() => polarity.set(cell, [0, NaN, 0]), /three finite numbers/);
    assert.equal(simulation.createVectorFieldCellLevelPy('polarity').get(cell), undefined);
    assert.throws(() => simulation.createScalarFieldPy('F'), /a solver has a field F/);
    assert.throws(() => simulation.createScalarFieldPy('polarity'), /of another kind/);
  });

  it('gives a steady-state field a source with its natural sign', async () => {
    const steady = await simulate(
      stillModel({ solver: { solver: 'SteadyStateDiffusionSolver2D' }, field: { diffusion: 1, decay: 0.5 } }),
    );
    steady.source.F.fill(3);
    await steady.run(2);
    assert.ok(Math.abs(steady.field.F.get(4, 4) - 3 / 0.5) < 1e-5);
    assert.throws(() => simulation.source.F, /only a steady-state field has a source/);
  });
});

describe('secretors', () => {
  // A 4×3 cell in the open shares two faces with a cell of type B.
  const SITES = {
    InsideCell: [12],
    InsideCellAtBoundary: [10],
    InsideCellAtBoundaryOnContactWith: [2, [2]],
    OutsideCellAtBoundary: [14],
    OutsideCellAtBoundaryOnContactWith: [12, [0]],
    InsideCellAtCOM: [1],
  };
  let F, cell, secretor;
  beforeEach(async () => {
    const simulation = await simulate(stillModel());
    cell = paint(simulation, 'A', [4, 8], [4, 7]);
    paint(simulation, 'B', [8, 10], [4, 6]);
    F = simulation.field.F.fill(2);
    secretor = simulation.getFieldSecretor('F');
  });

  for (const [where, [sites, types]] of Object.entries(SITES)) {
    it(`act ${where} at ${sites} sites`, () => {
      assert.equal(secretor[`uptake${where}`](cell, 10, 0.5, types), true);
      assert.equal(F.total(), 480 - sites);
      assert.equal(secretor[`uptake${where}TotalCount`](cell, 0.25, 0.5, types).totAmount, -0.25 * sites);
      assert.equal(secretor[`secrete${where}`](cell, 1, types), true);
      assert.equal(secretor[`secrete${where}TotalCount`](cell, 3, types).totAmount, 3 * sites);
      assert.deepEqual([secretor.totalFieldIntegral(), F.max()], [480 + 2.75 * sites, 4.75]);
    });
  }

  it('hold a concentration, and sum what a cell sees', () => {
    assert.equal(secretor.secreteInsideCellConstantConcentrationTotalAmount(cell, 5).totAmount, 36);
    assert.equal(secretor.amountSeenByCell(cell), 60);
    secretor.secreteInsideCellConstantConcentration(cell, 0);
    assert.equal(F.total(), 480 - 24);
  });

  it('refuse wrong arguments before they change anything', () => {
    assert.throws(() => secretor.secreteInsideCell(null, 1), /medium \(null\) is not a cell/);
    assert.throws(() => secretor.secreteInsideCell(cell, NaN), /cannot hold NaN/);
    assert.throws(() => secretor.uptakeInsideCell(cell, 1), /relative uptake cannot be undefined/);
    assert.throws(() => secretor.secreteOutsideCellAtBoundaryOnContactWith(cell, 1, 2), /a list of type ids/);
    assert.equal(F.total(), 480);
  });
});
