import assert from 'node:assert/strict';
import { DivergenceError, Simulation } from 'ficklab';
import { oneField, PULSE } from '../support/one-field.js';
import { messagesOf, silenceWarnings, simulate } from '../support/still-models.js';

const FLEXIBLE = 'FlexibleDiffusionSolverFE';
const REACTION = 'ReactionDiffusionSolverFE';

for (const backend of ['wasm', 'js']) {
  describe(`the checks in a run on the ${backend} back end`, () => {
    silenceWarnings();
    const run = (solver, field, steps, rest) => simulate(oneField(solver, field, rest), steps, { backend });

    it('stop at the first step that is not finite, at a site that is not', async () => {
      const model = oneField(FLEXIBLE, { diffusion: 1, initial: PULSE });
      const sim = await Simulation.create(model, { backend });
      const error = await sim.run(1000).catch((thrown) => thrown);
      assert.ok(error instanceof DivergenceError);
      assert.ok(!Number.isFinite(sim.field.u.get(error.site)));
      assert.match(error.message, /diffusion number is 1 .*`deltaT: 0.2`/);
      assert.ok((await simulate(model, error.mcs, { backend })).field.u.toArray().every(Number.isFinite));
    });

    it('name the cause of each kind of overflow', async () => {
      for (const [solver, field, cause] of [
        [FLEXIBLE, { diffusion: 0.1, initial: '1/(x-3)' }, /its `initial`/],
        [FLEXIBLE, { decay: -1, initial: '1' }, /negative decay/],
        [REACTION, { additionalTerm: '1/u' }, /divided by zero/],
        [REACTION, { additionalTerm: 'u^2', initial: '0.1' }, /grow without bound/],
        [REACTION, { additionalTerm: '-u^3', initial: '3' }, /stiffness of 27 .*`timeSteps: \d\d`/],
      ]) {
        await assert.rejects(run(solver, field, 1000), cause);
      }
    });

    it('run on when told to, and warn once of each thing', async () => {
      const sim = await run(FLEXIBLE, { diffusion: 0.3, initial: PULSE }, 0);
      await sim.run(500, { nonFinite: 'continue' });
      assert.equal(sim.mcs, 500);
      for (const pattern of [/checkerboard is growing/, /turned negative/, /not finite/]) {
        assert.equal(messagesOf(sim, pattern).length, 1);
      }
    });

    it('see a checkerboard grow from rounding before it matters', async () => {
      const smooth = { diffusion: 0.26, initial: '100+sin(0.3*x+0.2*y)' };
      const sim = await run(FLEXIBLE, smooth, 0, { dim: { x: 150, y: 150, z: 1 } });
      while (sim.mcs < 400 && messagesOf(sim, /checkerboard/).length === 0) await sim.run(1);
      assert.ok(sim.mcs > 10 && sim.field.u.min() > 90, `at step ${sim.mcs} the minimum is ${sim.field.u.min()}`);
    });

    it('see a reaction become stiff', async () => {
      const stiffening = { diffusion: 0.2, additionalTerm: '0.001*x*u*(1-u) + 1e-5*cos(_pi*(x+y))', initial: '0.01' };
      const sim = await run(REACTION, stiffening, 0, { dim: { x: 700, y: 4, z: 1 } });
      assert.ok(sim.stability().stable);
      await sim.run(200, { nonFinite: 'continue' });
      assert.match(messagesOf(sim, /checkerboard|negative/)[0], /stiffness/);
    });

    it('name the cause of a negative concentration', async () => {
      for (const [field, cause] of [
        [{ secretion: { rate: { Medium: -0.1 } } }, /negative secretion/],
        [{ boundaries: { x: { min: { derivative: 1 } }, y: 'periodic' } }, /wall at x min drains/],
      ]) {
        const sim = await run('DiffusionSolverFE', { diffusion: 0.1, initial: '1', ...field }, 50);
        assert.match(messagesOf(sim, /turned negative/).join(), cause);
      }
    });

    it('are silent on a ringing pulse, on growth and on a field that starts negative', async () => {
      for (const [solver, field] of [
        [FLEXIBLE, { diffusion: 0.24, initial: PULSE }],
        [REACTION, { additionalTerm: '0.1*u*(1-u)', initial: '0.001*(1+cos(_pi*(x+y)))' }],
        [FLEXIBLE, { diffusion: 0.2, initial: 'sin(x)' }],
      ]) {
        assert.deepEqual((await run(solver, field, 200)).diagnostics, []);
      }
    });
  });
}
