import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { oneField, PULSE } from '../support/one-field.js';
import { assertWithin, messagesOf, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const DIFFUSION = 'DiffusionSolverFE';
const FLEXIBLE = 'FlexibleDiffusionSolverFE';
const REACTION = 'ReactionDiffusionSolverFE';
const SMALL = { dim: { x: 8, y: 8, z: 1 } };
const JS = { backend: 'js' };

const run = (solver, field, steps) => simulate(oneField(solver, field, SMALL), steps, JS);
const logistic = (rate, more) => ({ diffusion: 0.1, initial: '0.01', additionalTerm: `${rate}*u*(1-u)`, ...more });

/** Tissue fills the last 8 of 40 columns, and the first wall supplies it. */
function strip(uptake, more) {
  const boundaries = { x: { min: { value: 1 }, max: { derivative: 0 } }, y: 'periodic' };
  return stillModel({
    dim: { x: 40, y: 4, z: 1 },
    solver: 'SteadyStateDiffusionSolver',
    cellAt: ({ x }) => Number(x >= 32),
    fields: [{ diffusion: 100, boundaries, secretion: { uptake: { A: uptake } }, ...more }],
  });
}

describe('a swing in time', () => {
  silenceWarnings();

  for (const rate of [1.97, 2.3, 2.83, 2.9]) {
    it(`is noticed in logistic growth at a rate of ${rate}, and the fix ends it`, async () => {
      const messages = messagesOf(await run(REACTION, logistic(rate), 30), /false oscillation/);
      assert.equal(messages.length, 1);
      const timeSteps = Number(/`timeSteps: (\d+)`/.exec(messages[0])[1]);
      assertWithin(1e-5, [(await run(REACTION, logistic(rate, { timeSteps }), 60)).field.u.min()], [1]);
    });
  }

  it('is noticed where two substeps hide it, on either side', async () => {
    const ends = new Set();
    for (const initial of ['0.01', '0.003']) {
      const sim = await run(REACTION, logistic(4.6, { diffusion: 0.3, initial }), 20);
      ends.add(sim.field.u.max() > 1);
      assert.equal(messagesOf(sim, /swings within each call/).length, 1);
      assert.equal(sim.stability().of('u').verdict, 'unstable');
    }
    assert.equal(ends.size, 2);
  });

  it('is noticed where it moves neither bound of the field', async () => {
    const additionalTerm = 'x > 1 && x < 5 ? 2.3*u*(1-u) : 0';
    const sim = await run(REACTION, { additionalTerm, initial: 'x < 2 ? 0 : x < 5 ? 0.01 : 2' }, 30);
    assert.equal(messagesOf(sim, /false oscillation/).length, 1);
  });

  it("is not blamed on the scheme when it is a script's", async () => {
    const sim = await run(REACTION, logistic(0.01), 0);
    for (let step = 0; step < 40; step++) {
      sim.field.u.fill(step % 2);
      await sim.run(1);
    }
    assert.deepEqual(sim.diagnostics, []);
  });

  it('is told at the same step whether or not the run goes through snapshots', async () => {
    let sim = await run(REACTION, logistic(2.3), 0);
    for (let step = 0; step < 20; step++) await (sim = await sim.fork()).run(1);
    assert.deepEqual(sim.diagnostics, (await run(REACTION, logistic(2.3), 20)).diagnostics);
  });
});

describe('the verdict on uptake', () => {
  silenceWarnings();

  for (const [solver, more] of [
    [DIFFUSION],
    [FLEXIBLE],
    ['FastDiffusionSolver2DFE'],
    [REACTION],
    ['KernelDiffusionSolver', { kernel: 1 }],
    ['AdvectionDiffusionSolverFE'],
  ]) {
    it(`follows what a step does in ${solver}`, async () => {
      for (const [relative, max, verdict] of [
        [0.5, 100, 'monotone'],
        [1.5, 100, 'ringing'],
        [2.5, 100, 'unstable'],
        [2.5, 0.001, 'monotone'],
      ]) {
        const fields = [{ initial: '1', secretion: { uptake: { A: { relative, max } } }, ...more }];
        const sim = await simulate(stillModel({ ...SMALL, solver, fields, cellAt: () => 1 }), 0, JS);
        const found = sim.stability().of('F');
        assert.equal(found.verdict, verdict);
        await sim.run(1);
        if (verdict !== 'monotone') assertWithin(1e-6, [found.lowestMultiplier], [sim.field.F.max()]);
      }
    });
  }

  it('takes in Crank-Nicolson and the Secretion plugin', async () => {
    const secretion = { uptake: { Medium: { relative: 6, max: 100 } } };
    const implicit = await run(DIFFUSION, { initial: '1', timeScheme: 'CrankNicolson', secretion }, 1);
    assertWithin(1e-6, [implicit.stability().of('u').lowestMultiplier, implicit.field.u.max()], [-0.5, -0.5]);
    const model = oneField(DIFFUSION, { initial: '1' }, { sweepSecretion: [{ field: 'u', secretion }] });
    assert.equal((await Simulation.create(model, JS)).stability().of('u').verdict, 'unstable');
  });

  for (const uptake of [{ max: 0.3, relative: 1 }, { max: 1, michaelisMenten: 0.2 }, { max: 0.5 }]) {
    it(`knows that a steady state never settles with ${JSON.stringify(uptake)}, and cures it`, async () => {
      const sim = await simulate(strip(uptake), 20, JS);
      const { verdict, fixes } = sim.stability().of('F');
      assert.equal(verdict, 'unstable');
      assert.match(messagesOf(sim, /is unstable/)[0], /uptake .* swings .*`longTimeLimit: true`/);
      assert.equal(messagesOf(sim, /false oscillation/).length, 1);
      const cured = await simulate(strip(uptake, fixes[0].settings), 20, JS);
      assert.deepEqual([cured.stability().of('F').verdict, cured.diagnostics], ['monotone', []]);
    });
  }

  it('gives the share of its error that a steady state keeps, and knows when the cap cuts the feedback', async () => {
    const sim = await simulate(strip({ max: 1, relative: 0.1 }), 3, JS);
    const ends = [];
    for (let step = 0; step < 3; step++) ends.push((await sim.run(1), sim.field.F.get(39, 0)));
    const found = sim.stability().of('F');
    assert.equal(found.verdict, 'ringing');
    assertWithin(0.01, [found.lowestMultiplier], [(ends[2] - ends[1]) / (ends[1] - ends[0])]);
    assert.equal((await simulate(strip({ max: 0.01, relative: 1 }), 0, JS)).stability().of('F').verdict, 'monotone');
  });
});

describe('a step that is stable and too long', () => {
  silenceWarnings();

  for (const [solver, field, rate] of [
    [DIFFUSION, { decay: 1 }, 1],
    [DIFFUSION, { decay: 2.5 }, 2.5],
    [DIFFUSION, { decay: 1, timeScheme: 'BackwardEuler' }, 1],
    [DIFFUSION, { decay: 2, timeScheme: 'CrankNicolson' }, 2],
    [DIFFUSION, { decay: 2, timeScheme: 'RungeKuttaLegendre' }, 2],
    [DIFFUSION, { secretion: { uptake: { Medium: { relative: 1, max: 9 } } } }, 1],
    [REACTION, { additionalTerm: '-0.4*u' }, 0.4],
    [FLEXIBLE, { decay: 1 }, 1],
  ]) {
    it(`gets advice that mends it: ${solver} with ${JSON.stringify(field)}`, async () => {
      const [advice] = (await run(solver, { initial: '1', ...field }, 0)).stability().of('u').advice;
      const updates = Number(/(\d+) (substeps|updates)\.$/.exec(advice)[1]);
      const finer =
        solver === FLEXIBLE ? { deltaT: 1 / updates, extraTimesPerMcs: updates - 1 } : { timeSteps: updates };
      const sim = await run(solver, { initial: '1', ...field, ...finer }, 1);
      assertWithin(0.0125 * Math.max(1, rate), [sim.field.u.max()], [Math.exp(-rate)]);
      assert.doesNotMatch(sim.stability().of('u').advice.join(), /accuracy/);
    });
  }

  it('gets a warning once growth has fallen far behind', async () => {
    const sim = await run(DIFFUSION, { decay: -0.1, initial: '1' }, 40);
    assert.deepEqual(sim.diagnostics, []);
    await sim.run(100);
    const [, step, factor] = /at step (\d+).*factor of up to ([\d.]+)/.exec(messagesOf(sim, /its growth/)[0]);
    assertWithin(0.05, [Number(factor)], [(Math.exp(0.1) / 1.1) ** (Number(step) + 1)]);
  });

  it('gets a warning where only the foot of a front grows', async () => {
    const front = (rate) =>
      simulate(oneField(REACTION, logistic(rate, { diffusion: 0.002, initial: 'x == 0' })), 16, JS);
    assert.match(messagesOf(await front(1), /not accurate/)[0], /takes about 44% too long/);
    assert.deepEqual((await front(0.1)).diagnostics, []);
  });

  it('gets a warning where a call removes most of what was secreted before it, and not otherwise', async () => {
    const secreting = (solver, decay) => run(solver, { decay, secretion: { rate: { Medium: 1 } } }, 20);
    const sim = await secreting(FLEXIBLE, 0.8);
    assertWithin(1e-6, [sim.field.u.max()], [0.2 / 0.8]);
    assert.match(messagesOf(sim, /not accurate/)[0], /off by about 80%/);
    assert.deepEqual((await secreting(FLEXIBLE, 0.1)).diagnostics, []);
    assert.deepEqual((await secreting(DIFFUSION, 0.8)).diagnostics, []);
  });

  for (const [solver, field] of [
    [
      REACTION,
      {
        diffusion: 187,
        secretion: { rate: { A: 1 } },
        boundaries: { x: { min: { value: 0 }, max: { derivative: 0 } } },
      },
    ],
    [
      'AdvectionDiffusionSolverFE',
      { diffusion: 9, timeSteps: 20, secretion: { constantConcentration: { A: 0 } }, initial: '1' },
    ],
  ]) {
    it(`gets a warning where a call undoes what its sources did: ${solver}`, async () => {
      const model = stillModel({
        dim: { x: 12, y: 1, z: 1 },
        solver,
        fields: [field],
        cellAt: ({ x }) => (x === 3 ? 1 : 2 * x + 2),
      });
      assert.equal(messagesOf(await simulate(model, 16), /not accurate.* in A/).length, 1);
    });
  }

  it('gets a warning where uptake can take only a part of what it should', async () => {
    const secretion = { rate: { B: 1 }, uptake: { A: { relative: 2, max: 1e3 } } };
    const cellAt = ({ x, y }) => (y > 0 ? 0 : x === 0 ? 1 : x === 4 ? 2 : 0);
    const mixed = (solver) =>
      simulate(stillModel({ ...SMALL, solver, cellAt, fields: [{ diffusion: 100, secretion }] }), 600);
    const [split, spread] = [await mixed(REACTION), await mixed(DIFFUSION)];
    assertWithin(0.03, [split.field.F.get(0, 0), spread.field.F.get(0, 0)], [1 / (1 - Math.exp(-2)), 1 / 2]);
    assert.match(messagesOf(split, /not accurate/)[0], /A takes up about 60% too little/);
    assert.deepEqual(spread.diagnostics, []);
  });

  it('gets advice while a sharp start spreads, and none once it has', async () => {
    const sim = await simulate(oneField(DIFFUSION, { diffusion: 0.1, decay: 0.01, initial: PULSE }), 0, JS);
    assert.match(sim.stability().of('u').advice.join(), /sharpest feature/);
    await sim.run(100);
    assert.deepEqual(sim.stability().of('u').advice, []);
  });
});

describe('a formula that is not finite', () => {
  silenceWarnings();

  for (const [initial, cause] of [
    ['exp(20*x)', /\[5, 0, 0\].* gives 2.688e\+43, which is beyond ±3.4e38/],
    ['exp(1000*x)/2', /overflows/],
    ['exp(800*x) - exp(900*x)', /overflows/],
    ['exp(x)/(x-3)', /divides by zero/],
    ['x < 2 ? 0 : sqrt(3-x)', /takes the sqrt of -1/],
    ['log(x)', /takes the log of 0/],
  ]) {
    it(`is blamed for what it does: ${initial}`, async () => {
      const sim = await run(DIFFUSION, { initial }, 0);
      assert.match(messagesOf(sim, /does not start finite/)[0], cause);
      await assert.rejects(sim.run(1), cause);
    });
  }

  it('is blamed only for what a reaction term can do', async () => {
    const { message } = await run(REACTION, { initial: '100', additionalTerm: 'exp(9*u)/2' }, 1).catch(
      (error) => error,
    );
    assert.match(message, /has overflowed past ±3.4e38/);
  });
});
