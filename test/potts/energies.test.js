import assert from 'node:assert/strict';
import { drawn, pottsOf } from '../support/potts.js';

const near = (value, expected) => assert.ok(Math.abs(value - expected) < 1e-9, `${value} is not ${expected}`);

describe('Chemotaxis', () => {
  /** The field is 1 + x along a row of medium, a cell of type A, and one of type B. */
  async function changeOf(settings, from, to, prepare) {
    const world = await pottsOf({
      ...drawn('..111555'),
      energies: [{ energy: 'Chemotaxis', fields: [{ name: 'F' }] }],
    });
    world.grid.forEachSite((site, x) => (world.field.values[site] = 1 + x));
    prepare?.(world.potts.plugins.chemotaxisPlugin.addChemotaxisData(world.tissue.cells[0], 'F'));
    const { algorithm, ...byType } = settings;
    const energy = await world.energy({ energy: 'Chemotaxis', algorithm, fields: [{ name: 'F', byType }] });
    return energy.change(world.copy([from, 0], [to, 0]));
  }

  it('follows each formula', async () => {
    // From c = 3 to c = 1, with c = 4 at the centre and a constant of 5.
    const expected = {
      SimpleChemotaxis: 2,
      SaturationChemotaxis: 3 / 8 - 1 / 6,
      SaturationLinearChemotaxis: 3 / 16 - 1 / 6,
      COMLogScaledChemotaxis: 2 / 9,
      SaturationDifferenceChemotaxis: 2 / 7,
      PowerChemotaxis: 32,
      Log10Division: Math.log10(2),
      LogNatDivision: Math.LN2,
      Log10Difference: Math.log10(2),
      LogNatDifference: Math.LN2,
    };
    for (const [name, value] of Object.entries(expected)) {
      near(await changeOf({ A: { lambda: 10, formula: `${name}Formula`, coefficient: 5 } }, 2, 0), 10 * value);
    }
    assert.equal(await changeOf({ A: { lambda: 1, formula: 'LogNatDifferenceFormula' } }, 4, 5), -Infinity);
  });

  it('asks the cells that the algorithm names', async () => {
    const both = { A: { lambda: 1 }, B: { lambda: 10 } };
    for (const [algorithm, advance, retreat] of [
      ['merks', -1, -1],
      ['regular', -1, 0],
      ['reciprocated', -11, -1],
    ]) {
      near(await changeOf({ ...both, algorithm }, 4, 5), advance);
      near(await changeOf({ ...both, algorithm }, 1, 2), retreat);
    }
    near(await changeOf({ ...both, A: { lambda: 1, towards: ['Medium'] } }, 4, 5), -10);
  });

  it("tries a cell's own record first, even with lambda 0", async () => {
    const both = { A: { lambda: 1 }, B: { lambda: 10 } };
    near(await changeOf(both, 4, 5, (record) => record.setLambda(7)), -7);
    near(await changeOf(both, 4, 5, () => {}), 0);
    near(await changeOf(both, 4, 5, (record) => record.initializeChemotactTowardsVectorTypes('Medium')), -1);
  });
});

describe('connectivity', () => {
  const model = drawn('.......', '.111...', '.11111.', '.111.1.', '.......');

  it('costs 64 where the eight sites around a copy show a break', async () => {
    const world = await pottsOf(model);
    const { change } = await world.energy({ energy: 'Connectivity' });
    assert.deepEqual(
      [world.copy([4, 1], [4, 2]), world.copy([0, 1], [1, 1]), world.copy([0, 0], [2, 2])].map(change),
      [64, 0, 64],
    );
  });

  it("walks around a hexagonal site in CompuCell3D's order, which suits only rows like the middle one", async () => {
    const costs = async (...rows) => {
      const world = await pottsOf({ ...drawn(...rows), latticeType: 'hexagonal' });
      const { change } = await world.energy({ energy: 'Connectivity' });
      return change(world.copy([2, 3], [2, 2]));
    };
    // The ring of (2, 2) is (2, 1), (3, 2), (1, 2), (3, 2), (2, 3), (3, 3), (3, 2), (3, 1).
    assert.equal(await costs('.....', '..11.', '..1..', '.....', '.....'), 0);
    assert.equal(await costs('.....', '..1..', '.11..', '.....', '.....'), 64);
  });

  it('vetoes a break, a detached gain and a hole, but only for a guarded cell that is whole', async () => {
    const world = await pottsOf(model);
    const copies = [
      [
        [4, 1],
        [4, 2],
      ],
      [
        [5, 3],
        [6, 4],
      ],
      [
        [0, 0],
        [2, 2],
      ],
      [
        [0, 1],
        [1, 1],
      ],
    ].map(([from, to]) => world.copy(from, to));
    const vetoes = async (spec) => copies.map((await world.energy({ energy: 'ConnectivityGlobal', ...spec })).forbids);
    assert.deepEqual(await vetoes({ types: ['A'] }), [true, true, true, false]);
    assert.deepEqual(await vetoes({ types: ['A'], fast: true }), [true, true, false, false]);
    assert.deepEqual(await vetoes({ types: ['B'] }), [false, false, false, false]);
    world.tissue.assign(world.grid.site(6, 0, 0), world.tissue.cells[0]);
    assert.deepEqual(await vetoes({ types: ['A'] }), [false, false, false, false]);
    assert.deepEqual(await vetoes({ types: ['A'], precheck: false }), [true, true, true, true]);
  });
});

describe('FocalPointPlasticity', () => {
  it('makes a link for its activation energy, up to the limit, and breaks one that is too long', async () => {
    const rules = [{ types: ['A', 'B'], activationEnergy: -7, maxJunctions: 1, maxDistance: 2.9 }];
    const spec = { energy: 'FocalPointPlasticity', rules };
    const world = await pottsOf({ ...drawn('1.55.2..'), energies: [spec] });
    const { change } = await world.energy(spec);
    const make = async (from, to) => {
      const copy = world.copy([from, 0], [to, 0]);
      const energy = change(copy);
      const isIt = ({ source, target }) => source.x === from && target.x === to;
      world.potts.addEnergy({ name: 'only', change: (tried) => (isIt(tried) ? -1 : Infinity) });
      while (world.tissue.cellAt(copy.target) !== copy.gainer) await world.sweep();
      return [energy, world.potts.attachments.external.all.length];
    };
    assert.deepEqual(
      [await make(0, 1), await make(5, 4), await make(3, 4)],
      [
        [-7, 1],
        [0, 1],
        [0, 0],
      ],
    );
  });
});

describe('VectorFieldPolarization', () => {
  it('rewards a shift of the centre along (x, y, 0), in either sense', async () => {
    const spec = { energy: 'VectorFieldPolarization', field: 'guide', lambda: 2 };
    const world = await pottsOf({ ...drawn('..111..'), energies: [spec] });
    const { change } = await world.energy(spec);
    for (const copy of [world.copy([4, 0], [5, 0]), world.copy([2, 0], [1, 0])]) near(change(copy), -2 * 3 * 0.5);
  });
});

describe("a user's energy", () => {
  it('steers the cells, hears of each copy, and is replaced by name', async () => {
    const world = await pottsOf(drawn('...1...'));
    const gained = [];
    world.potts.addEnergy({ name: 'grow', change: () => Infinity });
    world.potts.addEnergy({
      name: 'grow',
      change: ({ gainer, target }) => (gainer && target.x > 3 ? -1 : 1),
      accepted: ({ target }) => gained.push(target.x),
    });
    await world.sweep(100);
    assert.deepEqual([gained, world.tissue.cells[0].volume], [[4, 5, 6], 4]);
  });

  it('is named when it gives no number or edits the lattice', async () => {
    const world = await pottsOf(drawn('..11..'));
    assert.throws(() => world.potts.addEnergy(() => 0), /needs a name and a change method/);
    world.potts.addEnergy({ name: 'odd', change: () => undefined });
    await assert.rejects(world.sweep(100), /energy odd gave undefined/);
    world.potts.addEnergy({ name: 'odd', change: () => (world.tissue.cells[0].type = 2) });
    await assert.rejects(world.sweep(100), /energy odd changed a site or a type/);
  });
});
