import assert from 'node:assert/strict';
import fc from 'fast-check';
import { AXES } from '../../dist/lattice/geometry.js';
import { neighbourhoodOf } from '../../dist/lattice/neighbourhood.js';
import { binomial } from '../../dist/potts/distributions.js';
import { Random } from '../../dist/potts/random.js';
import { interleave } from '../../dist/potts/sweep/events.js';
import { drawingOf, drawn, pairsOf, pottsOf, tiled } from '../support/potts.js';
import { tissues } from '../support/random-tissues.js';

function assertNear(value, expected, deviation) {
  assert.ok(Math.abs(value - expected) <= 4 * deviation, `${value} is not ${expected} ± ${4 * deviation}`);
}

/** Lone sites of type A, far apart, which can only vanish, and at a cost of `change`. */
async function shareThatVanish(potts, change, lent, steered) {
  const model = {
    dim: { x: 300, y: 300, z: 1 },
    potts,
    initializers: [
      { initializer: 'Uniform', regions: [{ ...tiled([1, 1, 0], [300, 300, 1], 1, 2)[0].regions[0], types: ['A'] }] },
    ],
  };
  const world = await pottsOf(model, 'wasm', lent);
  if (steered) await world.steer({ potts: steered });
  world.potts.addEnergy({ name: 'fixed', change: ({ gainer }) => (gainer ? Infinity : change) });
  await world.sweep();
  return 1 - world.tissue.cells.length / 10000;
}

describe('a sweep', () => {
  const RULES = [
    ['exp(-ΔH/T)', { temperature: 4 }, 6, Math.exp(-1.5)],
    ['Offset and KBoltzman', { temperature: 4, offset: 2, boltzmann: 2 }, 6, Math.exp(-0.5)],
    ['the first-order rule', { temperature: 10, acceptance: 'firstOrder' }, 6, 0.4],
    ["a type's temperature", { temperature: 1, temperatureByType: { A: 6, Medium: 0 } }, 6, Math.exp(-1)],
    ['a tie when warm', { temperature: 1 }, 0, 1],
    ['a tie at zero temperature', {}, 0, 0.5],
    ['a gain at zero temperature', {}, 0.01, 0],
    ['Flip2DimRatio', { attemptsPerSite: 0.25 }, -1, 0.25],
  ];
  for (const [name, potts, change, rate] of RULES) {
    it(`makes copies at the rate of ${name}`, async () => {
      // Each site is the target of one attempt in a sweep on average, and their number is Poisson.
      const expected = 1 - Math.exp(-rate);
      assertNear(await shareThatVanish(potts, change), expected, Math.sqrt((expected * (1 - expected)) / 10000));
    });
  }

  it('makes copies at the rate of a temperature that was steered', async () => {
    const expected = 1 - Math.exp(-Math.exp(-1));
    for (const steered of [{ temperature: 6 }, { temperature: 1, temperatureByType: { A: 6 } }]) {
      const share = await shareThatVanish({ temperature: 1 }, 6, {}, steered);
      assertNear(share, expected, Math.sqrt((expected * (1 - expected)) / 10000));
    }
  });

  it('makes copies at the same rate in bands', async () => {
    for (const attemptsPerSite of [0.5, 2.5]) {
      const expected = 1 - Math.exp(-attemptsPerSite * Math.exp(-1));
      const share = await shareThatVanish({ temperature: 4, attemptsPerSite }, 4, { isShared: true });
      assertNear(share, expected, Math.sqrt((expected * (1 - expected)) / 10000));
    }
  });

  it('counts the same attempts while the boundary outgrows its list', async () => {
    const world = await pottsOf({ dim: { x: 300, y: 300, z: 1 }, initializers: tiled([3, 3, 0], [300, 300, 1], 1, 9) });
    // Row 293 of the cells stays still, so each of its 30 sites is the source of one attempt in a sweep.
    let probes = 0;
    const change = ({ source, target, loser }) => {
      probes += Number(source.y === 293 && loser === null);
      return loser || target.y > 288 ? 1 : -1;
    };
    world.potts.addEnergy({ name: 'spread', change });
    const start = world.potts.save();
    for (let seed = 0; seed < 100; seed++) {
      world.potts.restore({ ...start, random: new Random(seed).state });
      await world.sweep();
    }
    assertNear(probes, 3000, Math.sqrt(3000));
  });

  it('makes one attempt for each boundary site under BoundaryWalker', async () => {
    const world = await pottsOf({ ...drawn('1111....'), potts: { boundaryWalker: { order: 1 } } });
    let proposals = 0;
    world.potts.addEnergy({ name: 'count', change: () => ++proposals });
    await world.sweep(1000);
    assertNear(proposals, 1000, Math.sqrt(500));
  });

  it('leaves frozen cells alone, until their type changes', async () => {
    const rows = ['......', '.1155.', '.1155.', '......'];
    const world = await pottsOf({
      ...drawn(...rows),
      cellTypes: ['A', { name: 'B', frozen: true }],
      potts: { temperature: 1 },
    });
    const frozenPart = () => drawingOf(world.tissue).join().replaceAll('1', '.');
    const before = frozenPart();
    await world.sweep(20);
    assert.equal(frozenPart(), before);
    world.tissue.cellById(5).type = 1;
    await world.sweep(20);
    assert.notEqual(frozenPart(), before);
  });

  it('proposes each ordered pair of neighbours equally often', async () => {
    const shapes = [
      { dim: { x: 7, y: 6, z: 1 }, periodic: ['x'] },
      { dim: { x: 4, y: 2, z: 3 }, periodic: ['y'] },
      { dim: { x: 4, y: 4, z: 6 }, periodic: ['y', 'z'], latticeType: 'hexagonal' },
    ];
    for (const shape of shapes) {
      const [range, attemptsPerSite] = [{ order: 2 }, 600];
      const initializers = tiled([0, 0, 0], Object.values(shape.dim), 1, 0);
      const { grid, potts, sweep } = await pottsOf({ ...shape, initializers, potts: { range, attemptsPerSite } });
      const seen = new Map();
      const count = (tally, source, target, more) =>
        tally.set(`${source} ${target}`, (tally.get(`${source} ${target}`) ?? 0) + more);
      const siteOf = ({ x, y, z }) => grid.site(x, y, z);
      const change = ({ source, target }) => count(seen, siteOf(source), siteOf(target), 1) && Infinity;
      potts.addEnergy({ name: 'count', change });
      await sweep();

      const expected = new Map();
      const { size, kinds, steps } = neighbourhoodOf(grid, range);
      grid.forEachSite((site) => {
        for (const step of steps.subarray(kinds[site] * size, (kinds[site] + 1) * size))
          if (step !== 0) count(expected, site, site + step, attemptsPerSite / size);
      });
      assert.deepEqual(new Set(seen.keys()), new Set(expected.keys()));
      const misfit = [...expected].reduce((sum, [pair, mean]) => sum + (seen.get(pair) - mean) ** 2 / mean, 0);
      assertNear(misfit, expected.size, Math.sqrt(2 * expected.size));
    }
  });

  it('judges each copy by the owners that its sites have at its turn', async () => {
    // In so small and so hot a tissue, most copies change a draw that was looked up before them.
    const world = await pottsOf({ ...drawn('112233', '445566', '778899'), potts: { attemptsPerSite: 20 } });
    const start = world.potts.save();
    let [proposals, idle] = [0, 0];
    const change = ({ gainer, loser }) => {
      proposals++;
      idle += Number(gainer === loser);
      return -1;
    };
    world.potts.addEnergy({ name: 'hot', change });
    for (let seed = 0; seed < 20; seed++) {
      world.potts.restore({ ...start, random: new Random(seed).state });
      await world.sweep();
    }
    assert.ok(proposals > 1000);
    assert.equal(idle, 0);
  });

  it('moves cells in the same way with the compiled energies and with their references', async () => {
    const response = fc.record({
      lambda: fc.constantFrom(-20, 30),
      formula: fc.constantFrom(
        'SimpleChemotaxisFormula',
        'SaturationChemotaxisFormula',
        'SaturationLinearChemotaxisFormula',
      ),
      coefficient: fc.constant(0.7),
      towards: fc.subarray(['Medium', 'B']),
    });
    const energies = fc.tuple(
      fc.constant({ energy: 'Volume', byType: { A: { target: 11, lambda: 2 }, B: { target: 14.5, lambda: 1 } } }),
      fc.record({
        energy: fc.constant('Contact'),
        pairs: fc
          .constantFrom(1, 0.3)
          .map((unit) => pairsOf({ 'Medium-A': 2 * unit, 'Medium-B': unit, 'A-A': 3 * unit, 'A-B': -unit, 'B-B': 1 })),
        range: fc.constantFrom({ order: 1 }, { order: 2 }, { order: 4 }),
        weightByDistance: fc.boolean(),
      }),
      fc.record({
        energy: fc.constant('Chemotaxis'),
        algorithm: fc.constantFrom('merks', 'regular', 'reciprocated'),
        fields: fc.record({ A: response, B: response }).map((byType) => [{ name: 'F', byType }]),
      }),
    );
    const property = fc.asyncProperty(tissues, energies, async (model, energies) => {
      const [fast, plain] = await Promise.all(
        ['wasm', 'js'].map((backend) => pottsOf({ ...model, energies }, backend)),
      );
      for (const world of [fast, plain]) {
        world.grid.forEachSite((site, x, y, z) => (world.field.values[site] = 1 + Math.sin(x + 2 * y + z)));
        await world.sweep(5);
      }
      assert.deepEqual(fast.tissue.cellIds(), plain.tissue.cellIds());
    });
    await fc.assert(property, { seed: 7, numRuns: 30 });
  });

  it("fires events at CompuCell3D's attempt numbers, and waits for one that is slow", async () => {
    const fired = [];
    let made = 0;
    const event = (name, times, result) => ({ times, fire: () => fired.push(name + made) && result });
    await interleave(103, (attempts) => (made += attempts), [event('a', 1, Promise.resolve()), event('b', 3)]);
    assert.deepEqual([fired, made], [['b28', 'a52', 'b53', 'b78'], 103]);
    interleave(0, assert.fail, [{ times: 1, fire: assert.fail }]);
  });

  it('draws binomial numbers with the right mean and variance', () => {
    const random = new Random(1);
    for (const [trials, chance] of [
      [10, 0.5],
      [40000, 0.43],
      [2 ** 30, 1e-8],
    ]) {
      const variance = trials * chance * (1 - chance);
      const scores = Array.from(
        { length: 4000 },
        () => (binomial(random, trials, chance) - trials * chance) / Math.sqrt(variance),
      );
      assertNear(scores.reduce((sum, z) => sum + z) / 4000, 0, Math.sqrt(1 / 4000));
      assertNear(scores.reduce((sum, z) => sum + z * z, 0) / 4000, 1, Math.sqrt(2 / 4000));
    }
  });

  it('draws each binomial number as often as its probability says', () => {
    const [random, samples] = [new Random(2), 200_000];
    for (const [trials, chance] of [
      [12, 0.3],
      [21, 0.5],
      [60, 0.8],
      [900, 0.2],
    ]) {
      const counts = new Int32Array(trials + 1);
      for (let i = 0; i < samples; i++) counts[binomial(random, trials, chance)]++;
      let expected = samples * (1 - chance) ** trials;
      counts.forEach((count, k) => {
        assertNear(count, expected, Math.sqrt(expected + 1));
        expected *= ((trials - k) / (k + 1)) * (chance / (1 - chance));
      });
    }
  });

  it('knows its boundary sites after copies, edits and changes of type, frozen ones included', async () => {
    const cellTypes = ['A', { name: 'B', frozen: true }];
    const energies = [{ energy: 'Volume', all: { target: 12, lambda: 2 } }];
    const property = fc.asyncProperty(tissues, fc.integer({ min: 1, max: 4 }), async (model, order) => {
      const world = await pottsOf({ ...model, cellTypes, energies, potts: { temperature: 6, range: { order } } });
      const { tissue, grid, random, potts } = world;
      const { size, kinds, steps, leadsOn } = neighbourhoodOf(grid, { order });
      const isFree = (site) => tissue.types[site] !== 2;
      for (let round = 0; round < 4; round++) {
        await world.sweep(2);
        const site = grid.site(...AXES.map((axis) => random.below(grid.dim[axis])));
        tissue.assign(site, random.pick(tissue.cells));
        const cell = random.pick(tissue.cells);
        cell.type = 3 - cell.type;
      }
      const { marks, sites, length } = potts.sweeper.frontier;
      const listed = new Set(sites.subarray(0, length[0]));
      assert.equal(listed.size, length[0]);
      grid.forEachSite((site) => {
        const foreign = steps.filter(
          (step, i) =>
            Math.floor(i / size) === kinds[site] &&
            leadsOn[i] &&
            isFree(site) &&
            isFree(site + step) &&
            tissue.owners[site + step] !== tissue.owners[site],
        );
        assert.equal(marks[site], 2 * foreign.length + listed.has(site));
        assert.ok(foreign.length === 0 || listed.has(site));
      });
    });
    await fc.assert(property, { seed: 3, numRuns: 12 });
  });

  it('goes on bit for bit from a saved state, and keeps links and settings when it is steered', async () => {
    const rules = [
      { types: ['A', 'B'], lambda: 2, targetDistance: 4, maxDistance: 6, activationEnergy: -5, maxJunctions: 2 },
    ];
    const energies = [
      { energy: 'Volume' },
      { energy: 'Contact', pairs: pairsOf({ 'Medium-A': 4, 'Medium-B': 4, 'A-A': 4, 'A-B': 4, 'B-B': 4 }) },
      { energy: 'FocalPointPlasticity', rules },
      { energy: 'Elasticity', types: ['A'], lambda: 1, targetLength: 3 },
      { energy: 'LengthConstraint', byType: { B: { target: 5, lambda: 1 } } },
    ];
    const property = fc.asyncProperty(tissues, async (model) => {
      const [first, second] = [await pottsOf({ ...model, energies }), await pottsOf({ ...model, energies, seed: 0 })];
      for (const cell of first.tissue.cells) Object.assign(cell, { targetVolume: 8 + cell.id, lambdaVolume: 2 });
      await first.sweep(4);
      await second.sweep(1);
      second.potts.restore(structuredClone(first.potts.save()));
      await second.steer({});
      for (const world of [first, second]) await world.sweep(4);
      assert.deepEqual(second.potts.save(), first.potts.save());
    });
    await fc.assert(property, { seed: 9, numRuns: 8 });
  });
});
