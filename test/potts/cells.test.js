import assert from 'node:assert/strict';
import { divide, normalAlongAxis } from '../../dist/potts/mitosis.js';
import { buildWall, cloneAttributes, deleteCell, destroyWall, moveCell } from '../../dist/potts/operations.js';
import { drawingOf, drawn, pottsOf } from '../support/potts.js';

describe('a cell', () => {
  it('refuses bad values, unknown attributes and use after death', async () => {
    const { tissue } = await pottsOf(drawn('11.'));
    const [cell] = tissue.cells;
    assert.throws(() => (cell.targetVolume = NaN), /targetVolume cannot be NaN/);
    assert.throws(() => (cell.lambdaVecX = '3'), /lambdaVecX cannot be '3'/);
    assert.throws(() => (cell.type = 7), /7 is not a cell type id/);
    assert.throws(() => (cell.volume = 7), /can be read but not assigned/);
    assert.throws(() => (cell.targetvolume = 7), /did you mean targetVolume/);
    assert.throws(() => cell.target_volume, /did you mean targetVolume/);
    deleteCell(tissue, cell);
    assert.throws(() => moveCell(tissue, cell, [1, 0, 0]), /cell 1 is not in this simulation/);
    assert.equal(tissue.newCell(1).id, 2);
  });

  it('warns once of a setting that no energy reads', async () => {
    const { tissue, warnings } = await pottsOf({
      ...drawn('12'),
      energies: [{ energy: 'Volume', all: { target: 1, lambda: 1 } }, { energy: 'Surface' }],
    });
    for (const cell of tissue.cells) Object.assign(cell, { targetVolume: 5, targetSurface: 5 });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /targetVolume .* Volume plugin has values of its own/);
  });

  it('moves over others and off the edge, and a wall takes the rim', async () => {
    const { tissue } = await pottsOf(drawn('.....', '.115.', '.11..', '.....'));
    moveCell(tissue, tissue.cells[0], [2, -2, 0]);
    assert.deepEqual(drawingOf(tissue), ['...11', '...5.', '.....', '.....']);
    buildWall(tissue, 2);
    assert.deepEqual(drawingOf(tissue), ['66666', '6..56', '6...6', '66666']);
    destroyWall(tissue);
    assert.deepEqual(
      tissue.cells.map(({ id }) => id),
      [5],
    );
  });

  it('gives the child the half that CompuCell3D gives it', async () => {
    const rows = [...Array(5).fill('11111111'), '11......', '11......'];
    const { tissue } = await pottsOf(drawn(...rows));
    const [cell] = tissue.cells;
    const child = divide(tissue, cell, normalAlongAxis(tissue, cell, 'minor'), 1);
    assert.deepEqual([child.volume, child.xCOM.toFixed(3), child.yCOM.toFixed(3)], [22, '5.273', '1.864']);
  });

  it('divides along either axis, across a periodic edge too', async () => {
    for (const [axis, side, expected] of [
      ['minor', -1, ['11........22', '11........22']],
      ['major', -1, ['11........11', '22........22']],
    ]) {
      const { tissue } = await pottsOf({ ...drawn('11........11', '11........11'), periodic: ['x'] });
      const [cell] = tissue.cells;
      assert.equal(divide(tissue, cell, { x: 0, y: 0, z: 0 }, side), null);
      assert.equal(divide(tissue, cell, normalAlongAxis(tissue, cell, axis), side).type, 0);
      assert.deepEqual(drawingOf(tissue), expected);
    }
  });

  it("is cloned with its plugins' data and a deep copy of its dict", async () => {
    const energies = [
      { energy: 'Chemotaxis', fields: [{ name: 'F' }] },
      { energy: 'LengthConstraint' },
      {
        energy: 'AdhesionFlex',
        molecules: ['M', 'N'],
        densities: [{ type: 'A', molecule: 'M', density: 2 }],
        formula: 'Molecule1',
        bindings: [],
      },
    ];
    const { tissue, potts } = await pottsOf({ ...drawn('15'), energies });
    const {
      chemotaxisPlugin: chemotaxis,
      lengthConstraintPlugin: lengthConstraint,
      adhesionFlexPlugin: adhesionFlex,
      elasticityTrackerPlugin: elasticity,
    } = potts.plugins;
    const [source, target] = tissue.cells;
    class Clock {
      phases = new Map([['G1', [1]]]);
    }
    Object.assign(source.dict, { clock: new Clock(), mother: source, skipped: 1 });
    chemotaxis.addChemotaxisData(source, 'F').setLambda(3);
    lengthConstraint.setLengthConstraintData(source, 1, 9);
    adhesionFlex.setAdhesionMoleculeDensity(source, 'N', 4);
    cloneAttributes(tissue, source, target, ['skipped']);
    chemotaxis.getChemotaxisData(source, 'F').setLambda(0);
    source.dict.clock.phases.get('G1').push(2);

    assert.deepEqual(target.dict, { clock: new Clock(), mother: source });
    assert.equal(chemotaxis.getChemotaxisData(target, 'F').getLambda(), 3);
    assert.equal(lengthConstraint.getTargetLength(target), 9);
    assert.deepEqual(adhesionFlex.getAdhesionMoleculeDensityVector(target), [2, 4]);
    assert.equal(elasticity, null);
    assert.throws(() => chemotaxis.addChemotaxisData(source, 'G'), /add `{ name: 'G' }` to its `fields`/);
  });

  it('takes its label in a PIF file as its id, unless that is 0 or taken', async () => {
    const box = (label, x) => ({ label, type: 'A', min: { x, y: 0, z: 0 }, max: { x, y: 0, z: 0 } });
    const boxes = [0, 1, 7, 1, 3].map(box);
    const { tissue } = await pottsOf({ dim: { x: 5, y: 1, z: 1 }, initializers: [{ initializer: 'PIF', boxes }] });
    assert.deepEqual(drawingOf(tissue), ['12723']);
  });
});
