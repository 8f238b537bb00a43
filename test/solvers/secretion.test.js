import assert from 'node:assert/strict';
import { createSecretion } from '../../dist/solvers/shared/program.js';
import { CPU_BACKENDS, oneField, rig } from '../support/explicit-rig.js';

/** A line of 4s after one firing. Cells 1 and 3 are of type A, and cell 2 of type B; `moved` replaces them first. */
async function fired(secretion, cells, { backend, moved, periodic }) {
  const model = oneField([cells.length], { initial: '4' }, { periodic });
  const { field, context, layOut } = await rig(model, { backend, cellAt: (x) => cells[x] });
  const firing = await createSecretion(secretion, field, context);
  if (moved) layOut((x) => moved[x]);
  firing.run();
  return [...field.toArray()];
}

for (const backend of CPU_BACKENDS) {
  describe(`one firing of secretion, on ${backend}`, () => {
    it('holds a value, and then takes up from it what the rate has not yet changed', async () => {
      const secretion = {
        constantConcentration: { A: 8 },
        rate: { A: 1, Medium: -5 },
        uptake: { A: { relative: 0.25, max: 100 }, B: { relative: 0.5, max: 0.5 } },
      };
      assert.deepEqual(await fired(secretion, [0, 1, 2], { backend }), [-1, 7, 3.5]);
    });

    const onContact = [
      { type: 'A', with: 'B', rate: 1 },
      { type: 'A', with: 'Medium', rate: 10 },
      { type: 'A', with: 'A', rate: 100 },
      { type: 'A', with: 'B', rate: 1000 },
    ];

    it('adds the rate for the last neighbour in another cell, by the first rule for that pair', async () => {
      assert.deepEqual(await fired({ onContact }, [1, 1, 2, 1, 0, 1, 3], { backend }), [4, 5, 4, 5, 4, 14, 104]);
    });

    it('touches across a periodic edge, and counts medium beside medium', async () => {
      const rules = [onContact[0], { type: 'Medium', with: 'Medium', rate: 2 }];
      assert.deepEqual(await fired({ onContact: rules }, [1, 0, 0, 2], { backend, periodic: ['x'] }), [5, 6, 6, 4]);
    });

    it('follows the cells as they move', async () => {
      const moved = [0, 1, 1, 1, 2];
      assert.deepEqual(
        await fired({ onContact, rate: { B: 3 } }, [2, 0, 0, 0, 0], { backend, moved }),
        [4, 14, 4, 5, 7],
      );
    });
  });
}
