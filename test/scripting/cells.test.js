import assert from 'node:assert/strict';
import { MitosisSteppableBase, SteppableBasePy } from 'ficklab';
import { livingModel, paint, simulate, stillModel } from '../support/small-models.js';

describe('cells in scripts', () => {
  let simulation, a, b;
  beforeEach(async () => {
    simulation = await simulate(stillModel());
    a = paint(simulation, 'A', [4, 8], [4, 7]);
    b = paint(simulation, 'B', [8, 10], [4, 6]);
  });

  it('are the same objects however they are found', () => {
    assert.equal(simulation.cellField.get(4, 4), a);
    assert.equal(simulation.cellField.get({ x: 0, y: 0, z: 0 }), null);
    assert.equal(simulation.fetchCellById(2), b);
    assert.equal(simulation.fetchCellById(3), null);
    const ids = (cells) => cells.map(({ id }) => id);
    const lists = [simulation.cellList, simulation.cellListByType(), simulation.cellListByType(2, 1)];
    assert.deepEqual(lists.map(ids), [[1, 2], [1], [1, 2]]);
    assert.throws(() => simulation.cellListByType('A'), /not a cell type id/);
  });

  it('have neighbours, pixels and boundaries with no tracker in the model', () => {
    const neighbours = simulation.getCellNeighborDataList(a);
    assert.deepEqual(
      neighbours.map(([cell, area]) => [cell?.id, area]),
      [
        [undefined, 12],
        [2, 2],
      ],
    );
    assert.deepEqual(neighbours.neighborCountByType(), { 0: 1, 1: 0, 2: 1 });
    assert.deepEqual(neighbours.commonSurfaceAreaByType(), { 0: 12, 1: 0, 2: 2 });
    assert.equal(neighbours.commonSurfaceAreaWithCellTypes([0, 2]), 14);
    assert.deepEqual(
      simulation.getCellPixelList(b).map(({ pixel }) => `${pixel.x} ${pixel.y}`),
      ['8 4', '8 5', '9 4', '9 5'],
    );
    assert.deepEqual(
      [-1, 3].map((order) => simulation.getCellBoundaryPixelList(a, order).length),
      [10, 12],
    );
    assert.deepEqual([a.xCOM, a.yCOM, a.surface], [5.5, 5, 14]);
    assert.equal(simulation.distanceBetweenCells(a, b), Math.sqrt(3 ** 2 + 0.5 ** 2));
  });

  it('are moved, merged, walled in and deleted', () => {
    simulation.moveCell(b, [3, 1, 0]);
    assert.deepEqual([b.xCOM, b.yCOM], [11.5, 5.5]);
    simulation.mergeCells(b, a);
    assert.deepEqual([a.volume, simulation.cellList.length], [16, 1]);
    assert.equal(simulation.buildWall(simulation.cellType.B).volume, 60);
    simulation.destroyWall();
    for (const cell of simulation.cellList) simulation.deleteCell(cell);
    assert.deepEqual([simulation.cellList.length, Math.max(...simulation.cellField.ids())], [0, 0]);
  });

  it('divide on the side that is asked for, and then get their attributes', () => {
    const mitosis = new MitosisSteppableBase();
    simulation.register(mitosis);
    mitosis.setParentChildPositionFlag(1);
    assert.equal(mitosis.divideCellAlongMinorAxis(a), true);
    const child = mitosis.childCell;
    assert.deepEqual([child.id, child.type, child.volume, child.yCOM, mitosis.parentCell === a], [3, 1, 6, 5, true]);
    mitosis.setParentChildPositionFlag(-1);
    b.dict.history = [1];
    mitosis.divideCellOrientationVectorBased(b, 0, 1, 0);
    mitosis.cloneParent2Child();
    b.dict.history.push(2);
    assert.deepEqual([b.yCOM, mitosis.childCell.yCOM, mitosis.childCell.dict.history], [4, 5, [1]]);
    assert.equal(mitosis.divideCellAlongMajorAxis(b), false);
  });

  it('secrete, and freeze, by their new type', async () => {
    const field = { secretion: { rate: { B: 1 } } };
    const changing = await simulate(
      stillModel({ field, potts: { temperature: 10 }, cellTypes: ['A', { name: 'B', frozen: true }] }),
    );
    paint(changing, 'A', [4, 8], [4, 7]).type = changing.cellType.B;
    await changing.run(5);
    assert.deepEqual([changing.field.F.total(), changing.field.F.get(4, 4)], [60, 5]);
  });

  it('feel an added energy, and their own chemotaxis', async () => {
    const drift = async (arrange) => {
      const moving = await simulate(
        livingModel({ initializers: [], field: { diffusion: 0, decay: 0, secretion: {} } }),
      );
      const cell = Object.assign(paint(moving, 'A', [8, 12], [4, 8]), { targetVolume: 16, lambdaVolume: 5 });
      arrange(moving, cell);
      await moving.run(60);
      return cell.xCOM - 9.5;
    };
    const left = { name: 'left', change: ({ source, target }) => 20 * (target.x - source.x) };
    assert.ok((await drift((moving) => moving.addEnergy(left))) < -5);
    const climb = (moving, cell) => {
      moving.field.F.map((_, x) => x);
      moving.chemotaxisPlugin.addChemotaxisData(cell, 'F').setLambda(20);
    };
    assert.ok((await drift(climb)) > 5);
    assert.equal(simulation.chemotaxisPlugin, null);
  });

  it('move with the fields to a resized lattice', async () => {
    const oldField = simulation.field.F.fill(7, { x: 4, y: 4 });
    a.dict.partner = b;
    class Grow extends SteppableBasePy {
      start() {
        Object.assign(this, { cell: a, F: this.field.F });
        this.resizeAndShiftLattice([30, 10, 1], [5, -2, 0]);
      }
      step() {
        this.seen = [this.dim.x, this.cell.xCOM, this.cell.dict.partner.yCOM, this.F.get(9, 2), this.F.total()];
      }
    }
    const grow = new Grow();
    simulation.register(grow);
    await simulation.run(1);
    assert.deepEqual(grow.seen, [30, 10.5, 2.5, 7, 7]);
    assert.equal(simulation.cellField.get(9, 2), grow.cell);
    assert.throws(() => oldField.get(0, 0), /before the lattice was resized/);
    assert.throws(() => simulation.resizeAndShiftLattice([12, 10, 1]), /cell 1 would be cut/);
    assert.throws(() => simulation.resizeAndShiftLattice([30, 10, 5]), /flat axis/);
  });
});
