import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { assertDiagnostics, outcomeOf, read, solverXml } from '../support/cc3dml.js';
import { scratchFolder } from '../support/scratch-folder.js';
import {
  assertFollows,
  assertForcedDecay,
  assertRampIsExact,
  rampField,
  timedModel,
  walledInX,
} from '../support/timed-cases.js';

const [FE, REACTION] = ['DiffusionSolverFE', 'ReactionDiffusionSolverFE'];
const SCHEMES = ['ForwardEuler', 'RungeKuttaLegendre', 'BackwardEuler', 'CrankNicolson'];

async function after(steps, model, options) {
  const sim = await Simulation.create(model, options);
  await sim.run(steps);
  return sim;
}

describe('the time in a reaction term', () => {
  for (const backend of ['js', 'wasm'])
    it(`drives a field as the equation does, on ${backend}`, () => assertForcedDecay(backend));

  it('gives a pulse its exact dose, however the step is divided', async () => {
    const pulse = { additionalTerm: 't >= 2 && t < 5 ? 1 : 0' };
    for (const [field, settings, dose] of [
      [pulse, {}, 3],
      [{ ...pulse, diffusion: 2 }, {}, 3],
      [pulse, { frequency: 2 }, 2],
      [{ additionalTerm: 't >= 2.25 && t < 2.75' }, { callsInSweep: 3 }, 2],
    ])
      assertFollows((await after(7, timedModel(REACTION, [field], settings))).field.U, () => dose, 1e-6);
  });

  it('yields to a field of its name', async () => {
    const fields = [{ additionalTerm: 't + 100 * time' }, { name: 't', initial: '7' }];
    assertFollows((await after(3, timedModel(REACTION, fields))).field.U, () => 3 * 7 + 100 * (0 + 1 + 2), 1e-6);
    const elsewhere = {
      ...timedModel(REACTION, [{ additionalTerm: 't' }]),
      extraFields: [{ name: 't', kind: 'scalar' }],
    };
    assertDiagnostics(await outcomeOf(Simulation.create(elsewhere)), /error: the field t is not one of this solver's/);
  });

  it('is judged at the present time', async () => {
    const sim = await Simulation.create(timedModel(REACTION, [{ additionalTerm: '-0.1 * t * U', initial: '1' }]));
    assert.equal(sim.stability().of('U').stiffness, 0);
    await sim.run(30);
    assert.ok(Math.abs(sim.stability().of('U').stiffness - 3) < 1e-9);
    assert.equal(sim.stability().of('U').stable, false);
  });

  it('is warned of in the run when it makes the term too stiff', async () => {
    const sim = await after(150, timedModel(REACTION, [{ additionalTerm: '(t < 100 ? 0.01 : 2.5) * (1 - U)' }]));
    assert.match(sim.diagnostics.map(({ message }) => message).join(), /stiffness of 2\.5/);
  });
});

describe('the time in a wall', () => {
  for (const backend of ['js', 'wasm']) {
    for (const timeScheme of SCHEMES) {
      it(`keeps ${timeScheme} exact for a ramp, on ${backend}`, () =>
        assertRampIsExact(FE, { timeScheme, timeSteps: 2 }, backend));
    }
    it(`keeps the other explicit solvers exact, on ${backend}`, async () => {
      await assertRampIsExact(REACTION, {}, backend);
      await assertRampIsExact(FE, { diffusion: 20, precision: 'double' }, backend);
      for (const solver of ['FlexibleDiffusionSolverFE', 'FastDiffusionSolver2DFE'])
        await assertRampIsExact(solver, { deltaT: 0.1, extraTimesPerMcs: 9 }, backend);
    });
  }

  it('moves a steady state, which belongs to the end of its step', async () => {
    const field = { diffusion: 1, boundaries: walledInX({ value: 't' }, { value: '2 * t' }) };
    const lineOf = async (more) =>
      (await after(3, timedModel('SteadyStateDiffusionSolver2D', [{ ...field, ...more }]))).field.U;
    assertFollows(await lineOf({}), (x) => 3 + (3 * x) / 8, 1e-5);
    assertFollows(await lineOf({ longTimeLimit: true }), (x) => 3 + (3 * (x + 1)) / 10, 1e-5);
  });

  it('is read from CC3DML, with its faults', async () => {
    const withValue = (value) =>
      read(
        solverXml('', {
          rest: `<BoundaryConditions><Plane Axis="X"><ConstantValue PlanePosition="Min" Value="${value}"/><ConstantValue PlanePosition="Max" Value="0"/></Plane><Plane Axis="Y"><ConstantValue PlanePosition="Min" Value="0"/><ConstantValue PlanePosition="Max" Value="0"/></Plane></BoundaryConditions>`,
        }),
      );
    assert.deepEqual((await withValue('t &lt; 5')).model.solvers[0].fields[0].boundaries.x.min, { value: 't < 5' });
    assertDiagnostics(await withValue('x * t'), /^3 error: in the formula.*unknown variable "x"/);
  });

  it('can be steered, and stays when another wall is', async () => {
    const sim = await after(
      2,
      timedModel(FE, [{ diffusion: 2, boundaries: walledInX({ derivative: 0 }, { derivative: 0 }) }]),
    );
    sim.steer('U').setWall('x', 'max', { derivative: 't < 4' }).setWall('x', 'min', { derivative: 0 });
    assert.deepEqual(sim.model.solvers[0].fields[0].boundaries.x.max, { derivative: 't < 4' });
    await sim.run(5);
    // Two steps of D × slope through three faces.
    assert.ok(Math.abs(sim.field.U.total() - 2 * 2 * 3) < 1e-4);
  });

  it('is not lost to rounding when it lets very little in', async () => {
    const boundaries = walledInX({ derivative: 0 }, { derivative: '1e-9 * (t >= 0)' });
    const sim = await Simulation.create(timedModel(FE, [{ diffusion: 0.2, initial: '1', boundaries }]));
    await sim.run(100);
    assert.ok(Math.abs((sim.field.U.total() - 27) / (100 * 0.2 * 1e-9 * 3) - 1) < 0.02);
  });

  it('is named as the cause when it has no value', async () => {
    const model = timedModel(FE, [{ diffusion: 0.2, boundaries: walledInX({ value: '1 / t' }, { value: 0 }) }]);
    await assert.rejects(after(2, model), /formula of a wall has probably divided by zero/);
  });

  it('is described as it is at present', async () => {
    const sim = await after(
      5,
      timedModel(FE, [{ diffusion: 0.2, boundaries: walledInX({ derivative: 0 }, { derivative: '2 * t' }) }]),
    );
    const { inflow, description } = sim.stability().of('U').walls[1];
    assert.ok(Math.abs(inflow - 0.2 * 10 * 3) < 1e-9);
    assert.match(description, /2 \* t/);
  });

  it('goes with its field to another solver', async () => {
    const sim = await after(3, timedModel(FE, [rampField(0.2)]));
    const { outcomes } = await sim.compareSolvers([FE, 'FlexibleDiffusionSolverFE']);
    for (const { field } of outcomes) assertFollows(field, (x) => 3 * x + x ** 3 / 1.2, 1e-5);
  });
});

describe('a run with the time in its formulas', () => {
  const wave = { diffusion: 2, boundaries: walledInX({ value: '1 + sin(t)' }, { derivative: '0.1 * (t < 3)' }) };
  const MODELS = [
    ...SCHEMES.map((timeScheme) => timedModel(FE, [{ ...wave, timeScheme, timeSteps: 2 }])),
    timedModel(REACTION, [{ ...wave, additionalTerm: '0.1 * cos(t - x)^2 - 0.1 * U', initial: 'rand()' }]),
    timedModel('SteadyStateDiffusionSolver2D', [wave]),
  ];

  it('goes on from a snapshot bit for bit', async () => {
    const path = join(scratchFolder({}), 'saved.ficklab');
    for (const model of MODELS) {
      await (await after(2, model)).save(path);
      const restored = await Simulation.restore(path);
      await restored.run(3);
      assert.deepEqual(restored.field.U.toArray(), (await after(5, model)).field.U.toArray());
    }
  });

  it('gives the same numbers on several threads', async () => {
    const model = { ...MODELS[4], dim: { x: 400, y: 400, z: 1 } };
    const [one, two] = [await after(2, model), await after(2, model, { threads: 2 })];
    assert.deepEqual(two.field.U.toArray(), one.field.U.toArray());
  });

  it('has a time-step error that takes in how coarsely they are followed', async () => {
    const sim = await after(3, timedModel(REACTION, [{ additionalTerm: 't' }]));
    // Forward Euler gives 0 + 1 + 2, where the integral is 4.5.
    const [{ error }] = (await sim.timeStepError()).fields;
    assert.ok(Math.abs(error - 1.5) < 0.1, String(error));
  });

  it('balances its ledger', async () => {
    for (const model of MODELS) {
      const sim = await Simulation.create(model);
      const ledger = sim.ledger('U');
      await sim.run(5);
      assert.ok(Math.abs(ledger.totals.residual) < 1e-4 && ledger.totals.xMin !== 0, JSON.stringify(ledger.totals));
    }
  });

  it('gets advice if they change much within an update', async () => {
    const adviceFor = async (solver, field) =>
      (await Simulation.create(timedModel(solver, [field]))).stability().of('U').advice.join();
    const walls = (value) => ({ diffusion: 0.1, boundaries: walledInX({ value }, { value: 0 }) });
    assert.match(await adviceFor(FE, walls('1 + sin(t)')), /changes .* within/);
    assert.match(await adviceFor(REACTION, { additionalTerm: 'sin(2 * _pi * t)^2' }), /changes .* within/);
    for (const slow of ['1 + sin(t / 100)', 't < 10', 't'])
      assert.doesNotMatch(await adviceFor(FE, walls(slow)), /within/);
  });
});
