import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Arena } from '../../dist/lattice/arena.js';
import { Field } from '../../dist/lattice/field.js';
import { siteCentre, wrap } from '../../dist/lattice/geometry.js';
import { Grid } from '../../dist/lattice/grid.js';
import { neighbourhoodOf } from '../../dist/lattice/neighbourhood.js';
import { nearestOffsets, offsetsWithin } from '../../dist/lattice/offsets.js';

const gridOf = (x, y, z, latticeType = 'square', wraps = false) =>
  new Grid({ dim: { x, y, z }, latticeType, periodic: { x: wraps, y: wraps, z: wraps } });

describe('neighbour shells', () => {
  const sizes = [
    ['square', 1, [4, 8, 12, 20]],
    ['square', 9, [6, 18, 26, 32]],
    ['hexagonal', 1, [6, 12, 18, 30]],
    ['hexagonal', 9, [12, 18, 42, 54]],
  ];
  for (const [latticeType, layers, expected] of sizes) {
    it(`have the known sizes on a ${latticeType} lattice of ${layers} layers`, () => {
      const grid = gridOf(9, 9, layers, latticeType);
      assert.deepEqual(
        [1, 2, 3, 4].map((order) => offsetsWithin(grid, { order }).length),
        expected,
      );
    });
  }

  it('start with twelve distinct sites at distance 1 from every hexagonal row', () => {
    const grid = gridOf(1, 2, 3);
    grid.forEachSite((_, x, y, z) => {
      const offsets = nearestOffsets(gridOf(9, 9, 9, 'hexagonal'), y, z);
      assert.equal(new Set(offsets.map((offset) => JSON.stringify(offset))).size, 12);
      const from = siteCentre('hexagonal', x, y, z);
      for (const offset of offsets) {
        const to = siteCentre('hexagonal', x + offset.x, y + offset.y, z + offset.z);
        assert.ok(Math.abs(Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z) - 1) < 1e-12);
      }
    });
  });

  it('are tabulated for every site, across periodic edges and up to walls', () => {
    const size = fc.integer({ min: 1, max: 3 });
    const property = fc.property(size, size, size, size, fc.boolean(), fc.boolean(), (a, b, c, order, hex, wraps) => {
      const grid = gridOf(2 * a, 4 * b, c === 1 ? 1 : 3 * c, hex ? 'hexagonal' : 'square', wraps);
      const table = neighbourhoodOf(grid, { order });
      grid.forEachSite((site, ...from) => {
        if (site % 5 !== 0) return;
        const expected = offsetsWithin(grid, { order }, from[1], from[2]).map((offset) => {
          const to = [...'xyz'].map((axis, i) => (wraps ? wrap : Number)(from[i] + offset[axis], grid.dim[axis]));
          return grid.contains(...to) ? grid.site(...to) - site : 0;
        });
        const first = table.kinds[site] * table.size;
        assert.deepEqual([...table.steps.subarray(first, first + table.size)], expected);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });
});

describe('a field', () => {
  const fieldOf = (x, y, z) => new Field('F', gridOf(x, y, z), new Arena());

  it('lists its values x fastest, whichever axes are flat', () => {
    const size = fc.constantFrom(1, 2, 5);
    const property = fc.property(size, size, size, (nx, ny, nz) => {
      const field = fieldOf(nx, ny, nz);
      field.grid.forEachSite((site, x, y, z) => {
        assert.deepEqual(field.grid.position(site), { x, y, z });
        field.set(x, y, z, x + nx * (y + ny * z));
      });
      const count = nx * ny * nz;
      assert.deepEqual([...field.toArray()], [...Array(count).keys()]);
      assert.deepEqual([field.min(), field.max(), field.total()], [0, count - 1, (count * (count - 1)) / 2]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('rounds halves away from zero', () => {
    const field = fieldOf(5, 4, 1);
    field.set(2.5, 0.4, 0, 7);
    assert.equal(field.get(3, 0), 7);
    assert.throws(() => field.get(-0.5, 0), RangeError);
  });

  it('refuses a site off the lattice, with the index and the size', () => {
    assert.throws(() => fieldOf(5, 4, 1).get(5, 0), /\[5, 0, 0\] is off the 5×4×1 lattice/);
  });

  it('refuses what is not a finite number', () => {
    for (const value of [NaN, Infinity, 1e39, '1', undefined, null]) {
      assert.throws(() => fieldOf(5, 4, 1).set(0, 0, 0, value), /field F cannot hold/);
    }
  });

  it('refuses plain indexing, and names get and set', () => {
    const field = fieldOf(5, 4, 1);
    assert.throws(() => field[0], /get\(x, y, z\) and set/);
    assert.throws(() => (field[0] = 1), /get\(x, y, z\) and set/);
  });

  it('stays valid when the memory grows', () => {
    const arena = new Arena();
    const field = new Field('F', gridOf(5, 4, 1), arena);
    field.set(1, 1, 0, 3);
    arena.allocate(Float32Array, 1e6);
    assert.equal(field.total(), 3);
  });
});
