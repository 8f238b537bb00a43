import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Emitter, local } from '../../dist/potts/staged/emitter.js';
import { add, when } from '../../dist/potts/staged/index.js';
import { MIXES } from '../support/mixes.js';
import { pottsOf } from '../support/potts.js';
import { forEachPair, recountShape, recountSites, shortestBetween, tissues } from '../support/random-tissues.js';

async function worldOf(model, { energies, setUp }, backend) {
  const world = await pottsOf({ ...model, energies }, backend);
  setUp?.(world);
  return world;
}

const linksOf = ({ potts }) => potts.save().attachments.links;

describe('the compiled sweep', () => {
  for (const [name, mix] of Object.entries(MIXES)) {
    it(`moves cells as the reference does, with ${name}`, async () => {
      const property = fc.asyncProperty(tissues, async (model) => {
        const [fast, plain] = [await worldOf(model, mix, 'wasm'), await worldOf(model, mix, 'js')];
        const start = fast.tissue.cellIds();
        for (const world of [fast, plain]) await world.sweep(8);
        assert.notDeepEqual(fast.tissue.cellIds(), start);
        assert.deepEqual(fast.tissue.cellIds(), plain.tissue.cellIds());
        assert.deepEqual(linksOf(fast), linksOf(plain));
      });
      await fc.assert(property, { seed: 11, numRuns: 5 });
    });
  }

  it('keeps up the trackers that a script starts to read, and moves no cell differently for it', async () => {
    const mix = MIXES['surfaces, a push and adhesion'];
    const property = fc.asyncProperty(tissues, async (model) => {
      const [read, unread] = [await worldOf(model, mix), await worldOf(model, mix)];
      for (let step = 0; step < 4; step++) {
        for (const world of [read, unread]) await world.sweep(2);
        const faces = new Map();
        forEachPair(read, { order: 2 }, ({ cell }) => faces.set(cell, (faces.get(cell) ?? 0) + 1));
        for (const cell of read.tissue.cells) {
          const { centre, isCompact } = recountShape(read, cell);
          assert.deepEqual([...read.tissue.sitesOf(cell)], recountSites(read, cell));
          assert.equal(cell.surface, faces.get(cell) * read.tissue.surfaces.faceArea);
          const error = Math.hypot(...shortestBetween(read.grid, centre, [cell.xCOM, cell.yCOM, cell.zCOM]));
          if (isCompact) assert.ok(error < 1e-9, `a centre is ${error} out`);
        }
      }
      assert.deepEqual(read.tissue.cellIds(), unread.tissue.cellIds());
    });
    await fc.assert(property, { seed: 5, numRuns: 5 });
  });

  it('refuses a value that has left the branch in which it was worked out', () => {
    let inner;
    const leak = () => {
      when(local('test'), () => (inner = add(local('test'), 1)));
      add(inner, 1);
    };
    assert.throws(() => new Emitter().write(leak), /has left its block/);
  });
});
