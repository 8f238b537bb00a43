import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MitosisSteppableBase, MitosisSteppableClustersBase, Simulation, SteppableBasePy } from 'ficklab';
import { FIXTURES } from '../support/cases.js';
import { livingModel, paint, simulate, stillModel } from '../support/small-models.js';
import { collectingWarnings } from '../support/warnings.js';

const { scenes } = JSON.parse(readFileSync(join(FIXTURES, 'cell-members.json'), 'utf8'));

/** CompuCell3D keeps some of its numbers in single precision. */
function assertClose(actual, expected, what) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'object' ? Object.values(value) : [value]));
  const isClose = wanted.every((value, i) => Math.abs(got[i] - value) <= 1e-6 * (1 + Math.abs(value)));
  assert.ok(isClose, `${what} is ${got}, not ${wanted}`);
}

async function painted({ dim: [x, y, z], periodic, latticeType, cells }) {
  const energies = [{ energy: 'Volume' }, { energy: 'Surface' }];
  const simulation = await simulate({ dim: { x, y, z }, periodic, latticeType, cellTypes: ['A', 'B', 'C'], energies });
  for (const { type, cluster, boxes } of cells) {
    const cell = simulation.newCell(type);
    simulation.reassignClusterId(cell, cluster);
    for (const box of boxes)
      simulation.cellField.fill(cell, { x: box.slice(0, 2), y: box.slice(2, 4), z: box.slice(4) });
    Object.assign(cell, { lambdaVolume: 1.5, targetVolume: 20, lambdaSurface: 0.25, targetSurface: 10 });
  }
  return simulation;
}

function divideAll(simulation, divisions) {
  class Bare extends MitosisSteppableBase {
    updateAttributes() {}
  }
  const [cells, clusters] = [new Bare(), new MitosisSteppableClustersBase()];
  simulation.register([cells, clusters]);
  return divisions.map(({ cell, cluster, flag, cut }) => {
    for (const steppable of [cells, clusters]) steppable.setParentChildPositionFlag(flag);
    if (cell) return cells.divideCellOrientationVectorBased(simulation.fetchCellById(cell), ...cut);
    if (cut === 'major') return clusters.divideClusterAlongMajorAxis(cluster);
    if (cut === 'minor') return clusters.divideClusterAlongMinorAxis(cluster);
    return clusters.divideClusterOrientationVectorBased(cluster, ...cut);
  });
}

for (const [name, scene] of Object.entries(scenes)) {
  describe(`cells beside CompuCell3D's, with ${name}`, () => {
    const { members, helpers, after, drawing } = scene.expected;

    it('have the same members, distances and coordinates', async () => {
      const simulation = await painted(scene);
      await collectingWarnings(() => {
        for (const { semiaxes, ...values } of members) {
          const cell = simulation.fetchCellById(values.id);
          for (const [member, value] of Object.entries(values)) assertClose(cell[member], value, member);
          if (semiaxes) assertClose(simulation.momentOfInertiaPlugin.getSemiaxes(cell), semiaxes, 'the semiaxes');
        }
      });
      scene.pairs.forEach(([from, to], i) => {
        const { hex2Cartesian, ...vectors } = helpers[i];
        assertClose(simulation.hex2Cartesian(to), hex2Cartesian, 'hex2Cartesian');
        for (const [method, vector] of Object.entries(vectors))
          assertClose(simulation[method](from, to), vector, method);
      });
    });

    it('divide in the same way', async () => {
      const simulation = await painted(scene);
      assert.ok(divideAll(simulation, scene.divisions).every(Boolean));
      const marks = Array.from(simulation.cellField.ids(), (id) => id || '.').join('');
      assert.deepEqual(marks.match(new RegExp(`.{${scene.dim[0]}}`, 'g')), drawing);
      simulation.cellList.forEach(({ id, type, clusterId, xCOMPrev, yCOMPrev }, i) =>
        assertClose([id, type, clusterId, xCOMPrev, yCOMPrev], after[i], `cell ${id}`),
      );
    });
  });
}

describe("a cell's previous centre", () => {
  const previous = ({ cellList }) => cellList.map(({ xCOMPrev, yCOMPrev }) => [xCOMPrev, yCOMPrev]);

  async function moving() {
    const simulation = await simulate(livingModel({ periodic: ['x', 'y'] }));
    for (const cell of simulation.cellList) Object.assign(cell, { targetVolume: 30, lambdaVolume: 2 });
    return simulation;
  }

  it('is its centre before its last copy, whether or not anything read centres during the run', async () => {
    const [watched, unwatched, before] = [await moving(), await moving(), new Map()];
    const centres = new Map(watched.cellList.map((cell) => [cell, [cell.xCOM, cell.yCOM]]));
    const accepted = ({ gainer, loser }) => {
      for (const cell of [gainer, loser].filter(Boolean)) {
        before.set(cell, centres.get(cell));
        centres.set(cell, [cell.xCOM, cell.yCOM]);
      }
    };
    watched.addEnergy({ name: 'watch', change: () => 0, accepted });
    for (const simulation of [watched, unwatched]) await simulation.run(20);
    assertClose(
      previous(unwatched).flat(),
      watched.cellList.flatMap((cell) => before.get(cell)),
      'the centres',
    );
    assert.deepEqual(previous(watched), previous(unwatched));
  });

  it('survives a fork, and is the centre itself in a snapshot of version 1', async () => {
    const simulation = await moving();
    await simulation.run(5);
    assert.deepEqual(previous(await simulation.fork()), previous(simulation));
    const [cell] = (await Simulation.restore(join(FIXTURES, 'snapshots', 'version-1.ficklab'))).cellList;
    assert.deepEqual([cell.xCOMPrev, cell.flag], [3, 0]);
  });

  it('moves with a resized lattice, and is the centre of a frozen cell', async () => {
    const simulation = await simulate(stillModel({ cellTypes: ['A', { name: 'B', frozen: true }] }));
    paint(simulation, 'A', [2, 5], 3);
    paint(simulation, 'B', [2, 5], 6);
    simulation.resizeAndShiftLattice([30, 12, 1], [10, 1, 0]);
    await simulation.run(1);
    assertClose(previous(simulation).flat(), [12.5, 4, 13, 7], 'the centres');
    assertClose(simulation.cellVelocity(simulation.cellList[0]), [0.5, 0, 0], 'the velocity');
  });
});

describe('a periodic edge', () => {
  let simulation, cell;
  beforeEach(async () => {
    simulation = await simulate(stillModel({ periodic: ['x'] }));
    cell = paint(simulation, 'A', [12, 18], [4, 7]);
  });

  it('changes neither the size nor the shape of a cell that is moved over it', () => {
    const shape = () => [cell.volume, cell.surface, cell.iYY, cell.ecc, cell.clusterSurface];
    const before = shape();
    for (const [shift, centre] of [
      [5, 19.5],
      [-42, 17.5],
      [3, 0.5],
    ]) {
      simulation.moveCell(cell, [shift, 0, 0]);
      assertClose([...shape(), cell.xCOM], [...before, centre], `the cell after a shift of ${shift}`);
    }
    simulation.moveCell(cell, [0, 7, 0]);
    assert.equal(cell.volume, 6);
  });

  it('lets a centre just before it round to the first site', () => {
    simulation.moveCell(cell, [5, 0, 0]);
    simulation.field.F.set(0, 5, 0, 7);
    assert.equal(simulation.field.F.get(cell.xCOM, cell.yCOM, 0), 7);
    assert.equal(simulation.cellField.get(cell.xCOM, cell.yCOM, 0), cell);
    assert.throws(() => simulation.field.F.get(20, 5, 0), /off the 20×12×1 lattice/);
    assert.throws(() => simulation.field.F.get(3, 11.5, 0), /off the 20×12×1 lattice/);
  });
});

describe('clusters', () => {
  let simulation, steppable;
  const sizes = () => simulation.clusters.map((cells) => cells.map(({ volume }) => volume));
  beforeEach(async () => {
    simulation = await simulate(stillModel());
    simulation.register((steppable = new MitosisSteppableClustersBase()));
  });

  it('give each half a nucleus, even if it lay at the very centre', () => {
    const [cytoplasm, nucleus] = [paint(simulation, 'A', [2, 18], [2, 10]), paint(simulation, 'B', [8, 12], [4, 8])];
    simulation.reassignClusterId(nucleus, cytoplasm.clusterId);
    nucleus.dict.genes = ['a'];
    assert.equal(steppable.divideClusterAlongMinorAxis(1), true);
    steppable.cloneParentCluster2ChildCluster();
    assert.deepEqual(sizes(), [
      [56, 8],
      [56, 8],
    ]);
    const children = simulation.getClusterCells(steppable.childCell.clusterId);
    assert.deepEqual(
      children.map((cell) => simulation.getTypeNameByCell(cell)),
      ['A', 'B'],
    );
    assert.deepEqual([steppable.parentCell, children[1].dict], [cytoplasm, { genes: ['a'] }]);
  });

  it('stay as they are when they cannot divide', () => {
    paint(simulation, 'A', 3, 3);
    simulation.reassignClusterId(paint(simulation, 'B', 4, 3), 1);
    assert.equal(steppable.divideClusterOrientationVectorBased(1, 1, 0, 0), false);
    assert.equal(steppable.divideClusterOrientationVectorBased(1, 0, 0, 1), false);
    assert.deepEqual(sizes(), [[1, 1]]);
    assert.throws(() => steppable.divideClusterRandomOrientation(9), /there is no cluster 9/);
  });

  it("leave their names free for a script's own members", () => {
    steppable.clusters = steppable.clusterList = 3;
    assert.deepEqual([steppable.clusters, steppable.clusterList, simulation.clusterList], [3, 3, []]);
  });
});

describe("the rest of CompuCell3D's members", () => {
  it('are numbers, or an error that says why not', async () => {
    const cell = paint(await simulate(stillModel()), 'A', 3, 3);
    const zeros = 'subtype flag angle averageConcentration pressure surfaceTension ecc lX iXY'.split(' ');
    assert.deepEqual(
      zeros.map((name) => cell[name]),
      zeros.map(() => 0),
    );
    assert.throws(() => cell.extraAttribPtr, /pointer into CompuCell3D's memory/);
    assert.throws(() => cell.maboss, /needs MaBoSS/);
    assert.throws(() => (cell.xCOMPrev = 1), /can be read but not assigned/);
  });

  it('warn once of a 0 that would mislead', async () => {
    const energies = [{ energy: 'Volume', all: { target: 9, lambda: 2 } }];
    const cell = paint(await simulate(stillModel({ dim: { x: 8, y: 8, z: 4 }, energies })), 'A', 3, 3);
    const { result, warnings } = await collectingWarnings(() => [cell.pressure, cell.pressure, cell.ecc, cell.lX]);
    assert.deepEqual([result, warnings.length], [[0, 0, 0, 0], 2]);
    assert.match(warnings[0].message, /pressure is 0.*own lambdaVolume/);
    assert.match(warnings[1].message, /ecc.* 3D.*getSemiaxes/);
  });

  it('make a cell with a given id, unless that is taken', async () => {
    const simulation = await simulate(stillModel());
    const cells = [simulation.newCell(1, { id: 7, clusterId: 4 }), simulation.newCell(1)];
    assert.deepEqual(
      cells.flatMap(({ id, clusterId }) => [id, clusterId]),
      [7, 4, 8, 5],
    );
    assert.throws(() => simulation.newCell(1, { id: 7 }), /the cell id 7 is taken/);
    assert.throws(() => simulation.distance([1, 2, 3], 'far'), /is not a position/);
  });

  it('follow medium, boundaries and a vector for each cell, in a fork too', async () => {
    class Watch extends SteppableBasePy {
      start() {
        this.boundary = this.boundaryMonitorPlugin.getBoundaryArray();
        this.trackCellLevelVectorAttribute('heading', 'heading');
      }

      step(mcs) {
        for (const cell of this.cellList) cell.dict.heading = [mcs, this.boundary.get(1, 1, 0), 0];
      }
    }
    const simulation = await simulate(stillModel({ dim: { x: 4, y: 3, z: 1 } }));
    simulation.register(new Watch());
    await simulation.run(1);
    const fork = await simulation.fork();
    const cell = paint(fork, 'A', [0, 2], [0, 2]);
    await fork.run(1);
    assert.deepEqual(fork.cellLevelVectorField.heading.get(cell), [1, 1, 0]);
    assert.equal(fork.boundaryMonitorPlugin.getBoundaryArray().toArray().join(''), '011011101100');
    const medium = fork.pixelTrackerPlugin.getMediumPixelSet().map(({ pixel }) => `${pixel.x}${pixel.y}`);
    assert.deepEqual(medium, ['02', '12', '20', '21', '22', '30', '31', '32']);
  });
});
