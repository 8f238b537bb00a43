import assert from 'node:assert/strict';
import { takeCensus, wasmCensus } from '../../dist/numerics/census.js';
import { oneField, rig } from '../support/explicit-rig.js';

describe('a census of a field', () => {
  for (const dim of [[1], [13], [7, 5], [5, 3, 4]]) {
    for (const precision of ['single', 'double']) {
      it(`finds each type's sum and first extremes on ${dim.join('×')} in ${precision} precision`, async () => {
        const model = oneField(dim, { initial: 'rint(4*sin(x*x + 3*y + 7*z + 1)) + 2' });
        const cellAt = (x, y, z) => ((x >> 1) + y * z) % 3;
        const { grid, arena, tissue, field } = await rig(model, { backend: 'js', cellAt, precisions: [precision] });
        const sitesOf = [[], [], [], []];
        grid.forEachSite((site) => sitesOf[tissue.types[site]].push(site));
        const expected = sitesOf.map((sites) => {
          const values = sites.map((site) => field.values[site]);
          const [least, greatest] = [Math.min(...values), Math.max(...values)];
          const [leastAt, greatestAt] = [least, greatest].map((value) => sites[values.indexOf(value)] ?? 0);
          return {
            sites: sites.length,
            total: values.reduce((a, b) => a + b, 0),
            least,
            greatest,
            leastAt,
            greatestAt,
          };
        });
        const kernel = await wasmCensus(arena);
        for (const census of [takeCensus, kernel, kernel]) assert.deepEqual(census(field, tissue.types, 4), expected);
      });
    }
  }
});
