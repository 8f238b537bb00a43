import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation, SteppableBasePy } from 'ficklab';
import { oneField } from '../support/one-field.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { assertWithin, silenceWarnings, simulate } from '../support/still-models.js';

const WAVE = (2 * Math.PI) / 20;
const EIGENVALUE = 4 * Math.sin(WAVE / 2) ** 2;

/** One wave on a torus. With exact time steps it fades as exp(−D λ t). */
function wave(solver, field) {
  return oneField(solver, { initial: `cos(${WAVE}*x)`, ...field }, { periodic: ['x', 'y'], steps: 5 });
}

describe('the time-step error', () => {
  silenceWarnings();

  for (const [solver, field, order] of [
    ['FlexibleDiffusionSolverFE', { diffusion: 0.2 }, 1],
    ['DiffusionSolverFE', { diffusion: 2 }, 1],
    ['ReactionDiffusionSolverFE', { diffusion: 2 }, 1],
    ['DiffusionSolverFE', { diffusion: 2, timeScheme: 'BackwardEuler' }, 1],
    ['DiffusionSolverFE', { diffusion: 2, timeScheme: 'CrankNicolson' }, 2],
  ]) {
    it(`is the true error, at the right order, for ${field.timeScheme ?? solver}`, async () => {
      const sim = await simulate(wave(solver, field), 5);
      const [found] = (await sim.timeStepError()).fields;
      assertWithin(0.05, [found.error], [Math.abs(sim.field.u.max() - Math.exp(-field.diffusion * EIGENVALUE * 5))]);
      assertWithin(0.1, [found.order], [order]);
      assert.equal(sim.mcs, 5);
    });
  }

  it('runs the scripts again, and leaves their files alone', async () => {
    const outputDir = scratchFolder({});
    const sim = await Simulation.create(wave('DiffusionSolverFE', { diffusion: 2 }), { outputDir });
    sim.register(
      class Log extends SteppableBasePy {
        start() {
          [this.file] = this.openFileInSimulationOutputFolder('log.txt', 'a');
        }
        step(mcs) {
          this.field.u.multiply(1.1);
          this.file.write(String(mcs));
        }
      },
    );
    await sim.run();
    assert.ok((await sim.timeStepError()).fields[0].error > 0);
    assert.ok((await sim.timeStepError({ steps: 2 })).fields[0].error > 0);
    assert.equal(readFileSync(join(outputDir, 'log.txt'), 'utf8'), '01234');
  });

  it('takes values set by hand from the present state, and refuses to repeat a run without them', async () => {
    const sim = await Simulation.create(wave('DiffusionSolverFE', { diffusion: 2 }));
    const [plain] = (await sim.timeStepError()).fields;
    sim.field.u.multiply(8);
    assertWithin(1e-3, [(await sim.timeStepError()).fields[0].error], [8 * plain.error]);
    await sim.run();
    await assert.rejects(sim.timeStepError(), /give \{ steps \}/);
  });

  it('is infinite for a run that blows up, and undefined for a steady state', async () => {
    const unstable = await Simulation.create(wave('FlexibleDiffusionSolverFE', { diffusion: 0.4 }));
    unstable.field.u.set(3, 3, 0, 5);
    assert.equal((await unstable.timeStepError({ steps: 200 })).fields[0].error, Infinity);
    const steady = await Simulation.create(wave('SteadyStateDiffusionSolver2D', { diffusion: 1, decay: 1 }));
    await assert.rejects(steady.timeStepError(), /no field .* takes time steps/);
  });
});

describe('a comparison of solvers', () => {
  silenceWarnings();

  it('gives each solver the same physical problem', async () => {
    const scaled = { diffusion: 16, deltaX: 2, deltaT: 0.05, extraTimesPerMcs: 4 };
    const sim = await simulate(wave('FlexibleDiffusionSolverFE', scaled), 5);
    const comparison = await sim.compareSolvers([
      'FlexibleDiffusionSolverFE',
      'DiffusionSolverFE',
      'FastDiffusionSolver2DFE',
      'ReactionDiffusionSolverFE',
      'CrankNicolson',
      { solver: 'KernelDiffusionSolver', kernel: 20 },
      'KernelDiffusionSolver',
    ]);
    const { outcomes } = comparison;
    for (const { field, seconds } of outcomes.slice(0, -1)) {
      assertWithin(0.01, [field.max()], [Math.exp(-EIGENVALUE * 5)]);
      assert.ok(seconds > 0);
    }
    assertWithin(0.05, [outcomes.at(-1).difference], [Math.exp((1 - 0.614) * EIGENVALUE * 5) - 1]);
    assert.match(outcomes.at(-1).warnings.join(), /effective diffusion constant of 0.614/);
    assert.equal(comparison.plot().data.filter(({ type }) => type === 'heatmap').length, 13);
    assert.match(String(comparison), /KernelDiffusionSolver, kernel 20/);
  });

  it('moves one field and keeps its walls', async () => {
    const held = { min: { value: 1 }, max: { value: 1 } };
    const model = oneField('DiffusionSolverFE', { diffusion: 50, boundaries: { x: held, y: 'periodic' } });
    model.solvers[0].fields.push({ name: 'v', diffusion: 1 });
    const sim = await Simulation.create(model);
    const choices = ['DiffusionSolverFE', 'SteadyStateDiffusionSolver2D'];
    await assert.rejects(sim.compareSolvers(choices, { steps: 9 }), /say which field/);
    await assert.rejects(sim.compareSolvers(['Flexible', 'Fast'], { field: 'u' }), /unknown solver "Flexible"/);
    assert.ok((await sim.compareSolvers(choices, { field: 'u', steps: 9 })).outcomes[1].difference < 1e-3);
  });
});
