import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Simulation, SteppableBasePy, Units } from 'ficklab';
import { oneField } from '../support/one-field.js';
import { scratchFolder } from '../support/scratch-folder.js';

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

  it('know concentrations, both ways', async () => {
    const molar = await Units.create({ site: '2 um', step: '1 min', concentration: '10 nM' });
    assert.deepEqual(molar.level, { size: 10, unit: 'nM' });
    assert.deepEqual(
      ['50 nM', '2 µM', '1mM', '1e-9 M', '3 nmol/mL'].map((text) => molar.concentration(text)),
      [5, 200, 1e5, 0.1, 300],
    );
    assert.equal(molar.secretion('2 nM/s'), 12);
    assert.deepEqual(
      ['uM', 'nM/h', 'mm', 'um^3', 'h', '1/h', 'um/min', 'µm²/s'].map((unit) => molar.physical(30, unit)),
      [0.3, 18000, 0.06, 240, 0.5, 1800, 60, 2],
    );
    const byMass = await Units.create({ site: '2 um', step: '1 min', concentration: '2 ng/mL' });
    assert.deepEqual([byMass.concentration('1 ug/L'), byMass.secretion('1 ng/mL/s')], [0.5, 30]);
    const byCount = await Units.create({ site: '2 um', step: '1 min', concentration: '2 /um^3' });
    assert.equal(byCount.concentration('1e9 /uL'), 0.5);
    assert.throws(() => byMass.concentration('1 nM'), /not a concentration in the terms of '2 ng\/mL'/);
    assert.throws(() => molar.physical(1, 'kg'), /no unit of a length/);
    assert.throws(() => units.concentration('1 nM'), /have no concentration/);
    await assert.rejects(Units.create({ site: '1 um', step: '1 s', concentration: '1 nm' }), /not a concentration/);
  });

  it("reach scripts, also after a restore, and leave a script's own member of that name alone", async () => {
    const model = oneField('DiffusionSolverFE', {});
    const sim = await Simulation.create(model, { units: { site: '2 um', step: '1 min', concentration: '1 uM' } });
    const path = join(scratchFolder(), 'saved.ficklab');
    await sim.save(path);
    const seen = [];
    class Reader extends SteppableBasePy {
      step() {
        seen.push(this.units.concentration('5 mM'), this.units.steps('1 h'));
        this.units = 'mine';
        seen.push(this.units);
      }
    }
    const restored = await Simulation.restore(path);
    restored.register(new Reader());
    await restored.run(1);
    assert.deepEqual(seen, [5000, 60, 'mine']);
    const bare = await Simulation.create(model);
    assert.throws(() => bare.units, /has no units/);
  });

  it('round a size and a duration that are not whole, and say so', async () => {
    const model = { dim: { x: units.sites('25.5 um'), y: 4, z: 1 } };
    const sim = await Simulation.create(model, { units });
    await sim.run(units.steps('200 s'));
    assert.deepEqual([sim.dim.x, sim.mcs], [13, 3]);
    const [size, time] = sim.diagnostics.map(({ message }) => message);
    assert.match(size, /25.5 µm is 12.75 sites, which is rounded to 13 sites, or 26 µm/);
    assert.match(time, /rounded to 3 steps, or 3 min/);
    await assert.rejects(sim.run(units.steps('10 s')), /whole number/);
    await assert.rejects(Simulation.create(model), /whole number/);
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
