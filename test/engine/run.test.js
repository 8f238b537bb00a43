import assert from 'node:assert/strict';
import { DivergenceError, ModelError, Simulation, SteppableBasePy } from 'ficklab';
import { LifeCycle } from '../support/life-cycle.js';
import { livingModel, paint, simulate, stateOf, stillModel } from '../support/small-models.js';
import { collectingWarnings } from '../support/warnings.js';

async function living(options, model = livingModel()) {
  const simulation = await simulate(model, options);
  simulation.register(new LifeCycle());
  return simulation;
}

async function unbroken(steps) {
  const simulation = await living();
  await simulation.run(steps);
  return stateOf(simulation);
}

describe('making a simulation', () => {
  it('takes a bare steppable with a size, types and parameters', async () => {
    const xml = `<Steppable Type="DiffusionSolverFE"><DiffusionField Name="F">
      <SecretionData><Secretion Type="A">{{rate}}</Secretion></SecretionData></DiffusionField></Steppable>`;
    const simulation = await Simulation.fromXml(xml, { dim: [8, 6], cellTypes: ['A'], parameters: { rate: 0.25 } });
    assert.deepEqual(simulation.dim, { x: 8, y: 6, z: 1 });
    assert.deepEqual({ ...simulation.cellType }, { Medium: 0, A: 1 });
    assert.equal(simulation.parameters.rate, 0.25);
    assert.equal(simulation.model.solvers[0].fields[0].secretion.rate.A, 0.25);
  });

  it('refuses unknown options and wrong values', async () => {
    await assert.rejects(Simulation.create(stillModel(), { sed: 1 }), /unknown option "sed"; did you mean "seed"/);
    await assert.rejects(Simulation.create(stillModel(), { seed: 1.5 }), /seed must be a whole number.*not 1.5/);
    await assert.rejects(Simulation.create(stillModel(), { backend: 'cuda' }), /one of wasm, js, gpu/);
    await assert.rejects(Simulation.load('model.xml', { dim: [4, 4] }), /unknown option "dim"/);
    const simulation = await simulate(stillModel());
    await assert.rejects(simulation.run(1, { singal: null }), /did you mean "signal"/);
    for (const steps of [-1, 1.5, NaN, '3']) await assert.rejects(simulation.run(steps), /number of steps/);
  });

  it('refuses a bad model, and does not share a good one with its caller', async () => {
    await assert.rejects(Simulation.create(stillModel({ field: { diffusion: -1 } })), ModelError);
    const model = stillModel({ field: { decay: 0.5 } });
    const simulation = await simulate(model);
    model.solvers[0].fields[0].decay = 0;
    assert.equal(simulation.model.solvers[0].fields[0].decay, 0.5);
    assert.throws(() => (simulation.model.solvers[0].fields[0].decay = 0), TypeError);
  });

  it('records a drawn seed, which repeats the run', async () => {
    const model = livingModel({ seed: undefined });
    const first = await living({}, model);
    const [again, other] = [await living({ seed: first.seed }, model), await living({ seed: first.seed + 1 }, model)];
    for (const simulation of [first, again, other]) await simulation.run(10);
    assert.deepEqual(stateOf(again), stateOf(first));
    assert.notDeepEqual(stateOf(other), stateOf(first));
  });
});

describe('running', () => {
  it('carries on, in parts, to the same state', async () => {
    const simulation = await living();
    for (const steps of [3, 0, 1, 26]) await simulation.run(steps);
    assert.deepEqual(stateOf(simulation), await unbroken(30));
  });

  it('stops between steps on a signal, and carries on as if it never had', async () => {
    const simulation = await living();
    const stop = new AbortController();
    simulation.register(
      class Abort extends SteppableBasePy {
        step(mcs) {
          if (mcs === 11) stop.abort();
        }
      },
    );
    await assert.rejects(simulation.run(30, { signal: stop.signal }), { name: 'AbortError' });
    assert.equal(simulation.mcs, 12);
    await simulation.run(18);
    assert.deepEqual(stateOf(simulation), await unbroken(30));
  });

  it("stops when the front end interrupts, and tells it of the run's start and end", async () => {
    const simulation = await living();
    const calls = [];
    const betweenSteps = () => assert.notEqual(simulation.mcs, 7, 'interrupted');
    const running = (active) => calls.push(active);
    await assert.rejects(
      collectingWarnings(() => simulation.run(30), { betweenSteps, running }),
      /interrupted/,
    );
    assert.deepEqual(calls, [true, false]);
    await simulation.run(23);
    assert.deepEqual(stateOf(simulation), await unbroken(30));
  });

  it('lets timers fire, and refuses a second run meanwhile', async () => {
    const simulation = await simulate(stillModel());
    const endless = simulation.run(1e12, { signal: AbortSignal.timeout(30) });
    await assert.rejects(simulation.run(1), /running already/);
    await assert.rejects(endless, { name: 'TimeoutError' });
  });

  it('calls observers on their own schedules', async () => {
    const simulation = await simulate(stillModel());
    const calls = [];
    const detach = simulation.observe({ every: 3, observe: (mcs) => void calls.push(mcs) });
    const once = { begin: (span) => void calls.push(span), end: (mcs) => void calls.push(`end ${mcs}`) };
    await simulation.run(4);
    await simulation.run(3, { observers: [once] });
    detach();
    await simulation.run(5);
    assert.deepEqual(calls, [3, { from: 4, to: 7 }, 6, 'end 7']);
  });

  it('counts the firings inside a sweep and the frequency of a solver', async () => {
    const simulation = await simulate(
      stillModel({
        cellTypes: [{ name: 'A', frozen: true }],
        potts: {},
        field: { secretion: { rate: { A: 1 } } },
        solver: { frequency: 2, callsInSweep: 2 },
        sweepSecretion: [{ field: 'F', firings: 3, secretion: { rate: { A: 100 } } }],
      }),
    );
    paint(simulation, 'A', 3, 3);
    await simulation.run(3);
    assert.equal(simulation.field.F.get(3, 3), 2 + 3 * 2 + 3 * 300);
  });

  for (const backend of ['wasm', 'js']) {
    it(`stops at the first field that is not finite, on ${backend}`, async () => {
      // Each step multiplies the field by 1000, so 1e30 passes the largest float in the third.
      const fields = [{ name: 'Calm' }, { name: 'Wild', additionalTerm: '999 * Wild' }];
      const model = stillModel({ solvers: [{ solver: 'ReactionDiffusionSolverFE', fields }] });
      const simulation = await simulate(model, { backend });
      simulation.field.Wild.set(7, 5, 0, 1e30);
      const { result: error } = await collectingWarnings(() => simulation.run(50).catch((thrown) => thrown));
      assert.ok(error instanceof DivergenceError);
      assert.deepEqual([error.field, error.mcs, error.site], ['Wild', 2, { x: 7, y: 5, z: 0 }]);
      assert.match(error.message, /Wild.*step 2/);
    });
  }
});
