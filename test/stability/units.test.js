import assert from 'node:assert/strict';
import { Simulation, Units } from 'ficklab';
import { oneField } from '../support/one-field.js';

describe('units', () => {
  let units;
  before(async () => (units = await Units.create({ site: '2 um', step: '1 min' })));

  it('give lattice values', () => {
    assert.equal(units.diffusion('2000 um^2/s'), 30000);
    assert.equal(units.diffusion('2e-5 cm^2/s'), 30000);
    assert.equal(units.diffusion('2000 µm²/s'), 30000);
    assert.equal(units.rate('0.5 1/s'), 30);
    assert.equal(units.sites('0.1 mm'), 50);
    assert.equal(units.steps('1 h'), 60);
  });

  it('make a field halve in its half-life, and label its axes', async () => {
    const model = oneField('DiffusionSolverFE', { decay: units.halfLife('10 h'), initial: '1' });
    const sim = await Simulation.create(model, { units });
    await sim.run(units.steps('10 h'));
    assert.ok(Math.abs(sim.field.u.max() - 0.5) < 1e-3);
    for (const each of [sim, await sim.fork()]) assert.equal(each.field.u.plot().layout.xaxis.title.text, 'x (µm)');
  });

  it('refuse wrong dimensions, bare numbers and unknown units', async () => {
    assert.throws(() => units.diffusion('2000 um/s'), /not a diffusion constant.*'2000 um\^2\/s'/);
    assert.throws(() => units.halfLife('3 um'), /not a time/);
    assert.throws(() => units.halfLife('0 s'), /above zero/);
    assert.throws(() => units.rate(0.1), /not a rate/);
    assert.throws(() => units.sites('um'), /no finite number/);
    assert.throws(() => units.steps('3 fortnights'), /cannot read '3 fortnights'/);
    await assert.rejects(Units.create({ site: '1 s', step: '2 um' }), /not a length/);
  });
});
