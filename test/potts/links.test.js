import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { drawn } from '../support/potts.js';
import { collectingWarnings } from '../support/warnings.js';

const modelWith = (energy) => ({ ...drawn('1155..22'), cellTypes: ['A', 'B'], energies: [energy] });

describe("a script's links", () => {
  it('can be made, read, changed and deleted, and go with their cell', async () => {
    const sim = await Simulation.create(modelWith({ energy: 'FocalPointPlasticity', local: true }));
    const [a, b, c] = sim.cellList;
    const link = sim.newFppLink(a, b, 2, 4);
    sim.newFppLink(c, a, 1);
    const anchor = sim.newFppAnchor(b, 1, 0, 50, 6.5, 3);
    assert.deepEqual([link.getDistance(), link.getTension(), anchor.getDistance()], [6, 4, 3]);
    assert.deepEqual([link.length, link.tension, link.cellPair], [6, 4, [a, b]]);
    assert.equal(sim.getFppLinkByCells(b, a), link);
    assert.deepEqual(
      sim.getFppLinkedCells(a).map(({ id }) => id),
      [2, 5],
    );

    sim.focalPointPlasticityPlugin.setFocalPointPlasticityParameters(a, b, 9);
    const [{ lambdaDistance, targetDistance }] = sim.getFocalPointPlasticityDataList(b);
    assert.deepEqual([lambdaDistance, targetDistance], [9, 4]);
    assert.throws(() => link.setTargetDistance(NaN), /cannot be NaN/);
    assert.throws(() => sim.newFppLink(a, a, 1), /cannot be linked to itself/);
    assert.throws(() => sim.getElasticityDataList(a), /add `{ energy: 'Elasticity' }`/);

    sim.deleteCell(c);
    sim.removeAllCellFppLinks(b, false, false, true);
    assert.deepEqual([sim.getNumberOfFppLinks(), sim.getNumberOfFppAnchors()], [1, 0]);
  });

  it('tell who made them, when and by what rule, in a fork too', async () => {
    const rule = { types: ['A', 'A'], activationEnergy: -50, maxJunctions: 2 };
    const model = { ...drawn('111222', '111222'), energies: [{ energy: 'FocalPointPlasticity', rules: [rule] }] };
    model.energies.push({ energy: 'Volume', all: { target: 6, lambda: 20 } });
    const first = await Simulation.create({ ...model, cellTypes: ['A', 'B'] });
    for (const cell of first.cellList) cell.type = first.cellType.A;
    await first.run(20);
    first.newFppAnchor(first.cellList[0], 1, 2, 30, 4, 1).setActivationEnergy(-3);

    const sim = await first.fork();
    const [a, b] = sim.cellList;
    const initiator = sim.getFocalPointPlasticityInitiator(a, b);
    for (const cell of [a, b]) {
      const [data] = sim.getFocalPointPlasticityDataList(cell);
      assert.deepEqual([data.activationEnergy, data.maxNumberOfJunctions, data.neighborOrder], [-50, 2, 1]);
      assert.equal(data.isInitiator, cell === initiator);
    }
    const [anchor] = sim.getAnchorFocalPointPlasticityDataList(a);
    assert.deepEqual([anchor.anchorPoint, anchor.initMCS, anchor.activationEnergy], [[4, 1, 0], 20, -3]);
    sim.setFocalPointPlasticityParameters(a, null, undefined, undefined, 12);
    assert.equal(sim.getFppLinkByCells(a, b).getMaxDistance(), 12);
  });

  it('join the cells that touch under Elasticity, and warn of values that only <Local/> reads', async () => {
    const { warnings } = await collectingWarnings(async () => {
      const model = modelWith({ energy: 'Elasticity', types: ['A', 'B'], lambda: 1, targetLength: 2 });
      const sim = await Simulation.create(model);
      sim.addEnergy({ name: 'still', change: () => Infinity });
      await sim.run(1);
      const [a, b, c] = sim.cellList;
      assert.deepEqual(sim.getElasticityDataList(b), []);
      sim.getElasticityDataList(a)[0].targetLength = 5;
      assert.equal(sim.getElasticityDataList(c)[0].targetLength, 5);
    });
    assert.match(warnings.map((warning) => warning.message ?? warning).join(), /add `local: true`/);
  });
});
