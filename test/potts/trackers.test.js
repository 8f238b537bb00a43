import assert from 'node:assert/strict';
import fc from 'fast-check';
import { divide, randomNormal } from '../../dist/potts/mitosis.js';
import { cloneAttributes, deleteCell, mergeCells, moveCell } from '../../dist/potts/operations.js';
import { drawn, pairsOf, pottsOf, tiled } from '../support/potts.js';
import { forEachPair, recountShape, recountSites, shortestBetween, tissues } from '../support/random-tissues.js';

const energies = [
  { energy: 'Volume', all: { target: 12, lambda: 2 } },
  {
    energy: 'Contact',
    range: { order: 2 },
    pairs: pairsOf({ 'Medium-A': 3, 'Medium-B': 3, 'A-A': 3, 'A-B': 3, 'B-B': 3 }),
  },
];

const EDITS = {
  sweep: (world) => world.sweep(2),
  divide: ({ tissue, random }, cell) => divide(tissue, cell, randomNormal(tissue, random), 1),
  move: ({ tissue }, cell) => moveCell(tissue, cell, [2, 0, 0]),
  merge: ({ tissue, random }, cell) => mergeCells(tissue, cell, random.pick(tissue.cells)),
  remove: ({ tissue }, cell) => deleteCell(tissue, cell),
  retype: (_, cell) => (cell.type = cell.type === 1 ? 2 : 1),
  paint: ({ tissue, grid, random }, cell) =>
    tissue.assign(random.pick(grid.rowStarts) + random.below(grid.rowLength), cell),
  read: (_, cell) => cell.xCOM,
  recount: (world) => assertRecounted(world),
};

function assertRecounted(world) {
  const { tissue, grid } = world;
  const pairs = [];
  forEachPair(world, { order: 1 }, (pair) => pairs.push(pair));
  grid.forEachSite((site) => assert.equal(tissue.types[site], tissue.cellAt(site)?.type ?? 0));
  for (const cell of tissue.cells) {
    const sites = recountSites(world, cell);
    const own = pairs.filter((pair) => pair.cell === cell);
    assert.ok(sites.length > 0);
    assert.equal(cell.volume, sites.length);
    assert.deepEqual([...tissue.sitesOf(cell)], sites);
    assert.deepEqual([...tissue.boundarySitesOf(cell)], [...new Set(own.map(({ site }) => site))]);
    assert.equal(cell.surface, own.length * tissue.surfaces.faceArea);
    const neighbours = tissue.neighboursOf(cell);
    assert.equal(neighbours.size, new Set(own.map(({ other }) => other)).size);
    for (const [neighbour, shared] of neighbours)
      assert.equal(shared, own.filter(({ other }) => other === neighbour).length);
    const { centre, isCompact } = recountShape(world, cell);
    if (isCompact) assert.ok(Math.hypot(...shortestBetween(grid, centre, [cell.xCOM, cell.yCOM, cell.zCOM])) < 1e-9);
  }
  const listed = new Set(world.potts.save().frontier);
  forEachPair(world, { order: 2 }, ({ site, offset }) => {
    // A pair is drawn from its first site.
    if ((offset.z || offset.y || offset.x) < 0) return;
    const { x, y, z } = grid.position(site);
    assert.ok(listed.has(x + grid.dim.x * (y + grid.dim.y * z)), 'the sweep cannot draw a boundary pair');
  });
}

describe('trackers', () => {
  it('equal a recount after random sweeps, divisions and edits', async () => {
    const edits = fc.array(fc.constantFrom('sweep', 'sweep', ...Object.keys(EDITS)), { minLength: 8, maxLength: 16 });
    const property = fc.asyncProperty(tissues, edits, async (model, names) => {
      const world = await pottsOf({ ...model, energies });
      for (const name of ['sweep', ...names]) {
        if (world.tissue.cells.length > 0) await EDITS[name](world, world.random.pick(world.tissue.cells));
      }
      assertRecounted(world);
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it('count the same centre afresh as site by site, however far a cell reaches round', async () => {
    const property = fc.asyncProperty(tissues, async (model) => {
      const { tissue, grid, random } = await pottsOf(model);
      const [followed, share] = [tissue.newCell(1), random.uniform() ** 4];
      const centre = () => [followed.xCOM, followed.yCOM, followed.zCOM, followed.tally.spread];
      centre();
      grid.forEachSite((site) => {
        followed.tally.sumsAreStale = false;
        if (random.uniform() < share) tissue.assign(site, followed);
      });
      followed.tally.sumsAreStale = false;
      const siteBySite = centre();
      followed.tally.sumsAreStale = true;
      assert.deepEqual(centre(), siteBySite);
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it('hand the sweep each edit of a cell, by whatever way it comes', async () => {
    const model = drawn(...['1.......2.......3.......', ...Array(9).fill('.'.repeat(24))]);
    const world = await pottsOf({ ...model, potts: { temperature: 0 }, energies: [{ energy: 'Volume' }] });
    const [first, second, third] = world.tissue.cells;
    const volumesAfter = async (edit) => {
      edit();
      await world.sweep(100);
      return [first.volume, second.volume, third.volume];
    };
    const hold = (cell) => Object.assign(cell, { targetVolume: 3, lambdaVolume: 5 });
    assert.deepEqual(await volumesAfter(() => world.tissue.cells.forEach(hold)), [3, 3, 3]);
    assert.deepEqual(await volumesAfter(() => (first.targetVolume = 6)), [6, 3, 3]);
    assert.deepEqual(await volumesAfter(() => cloneAttributes(world.tissue, first, second)), [6, 6, 3]);
    const addMany = () => Array.from({ length: 100 }, () => world.tissue.newCell(1));
    assert.deepEqual(await volumesAfter(addMany), [6, 6, 3]);
    assert.notEqual((await volumesAfter(() => (third.fluctAmpl = 1e6)))[2], 3);
  });

  it('put the centre of a cell that straddles a periodic edge on that edge', async () => {
    const { tissue } = await pottsOf({ ...drawn('1.........11', '............'), periodic: ['x'] });
    assert.equal(tissue.cells[0].xCOM, 11);
  });

  it('take no more room as cells divide and die', async () => {
    const world = await pottsOf({
      dim: { x: 20, y: 20, z: 1 },
      potts: { temperature: 5 },
      energies,
      initializers: tiled([4, 4, 0], [16, 16, 1], 4),
    });
    const { tissue, random } = world;
    const turnOver = async (steps) => {
      for (let i = 0; i < steps; i++) {
        await world.sweep();
        const child = divide(tissue, random.pick(tissue.cells), randomNormal(tissue, random), 1);
        if (child) child.type = 1;
        if (tissue.cells.length > 9) deleteCell(tissue, tissue.cells[0]);
      }
    };
    await turnOver(100);
    const { bytes } = tissue.arena;
    await turnOver(3000);
    assert.ok(tissue.census.lastId > 2000);
    assert.ok(tissue.slots.length <= 11);
    assert.equal(tissue.arena.bytes, bytes);
  });
});
