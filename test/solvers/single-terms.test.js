import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { parseExpression } from '../../dist/expression/parse.js';
import { singleError } from '../../dist/numerics/explicit/term-error.js';
import { relativeError } from '../support/explicit-rig.js';
import { collectingWarnings } from '../support/warnings.js';

/** U stays as it starts, and drives W. */
async function driven(additionalTerm, { initial = '1', precision, ...options } = {}) {
  const fields = [
    { name: 'U', initial, precision },
    { name: 'W', initial: '1', additionalTerm, precision },
  ];
  const model = { dim: { x: 11, y: 6, z: 3 }, solvers: [{ solver: 'ReactionDiffusionSolverFE', fields }] };
  return (await collectingWarnings(() => Simulation.create(model, options))).result;
}

const isInSingle = ({ field }) => field.W.rounding.reactsInSingle;

describe('a reaction term in single precision', () => {
  for (const term of [
    '0.1*U*W - 0.3*W^2',
    '0.01*x + 0.002*y*z - 0.1*W',
    'U > 0.5 && CellType == 0 ? 0.1*min(U, W) : -0.1*abs(W)',
    '0.1*U/(1 + U) - 0.1*W',
  ]) {
    it(`gives the reference's values for ${term}`, async () => {
      const [fast, reference] = await Promise.all(
        ['wasm', 'js'].map((backend) => driven(term, { backend, initial: 'x/10' })),
      );
      await Promise.all([fast.run(8), reference.run(8)]);
      assert.ok(isInSingle(fast));
      assert.ok(relativeError(fast.field.W.toArray(), reference.field.W.toArray()) < 1e-6);
    });
  }

  for (const precision of [undefined, 'single']) {
    it(`is not used where large parts cancel, with the precision ${precision ?? 'left out'}`, async () => {
      for (const term of ['100000*(1.0000001 - U)', '(0.01*U + 10000000) - 10000000']) {
        const sim = await driven(term, { precision });
        await sim.run(20);
        assert.ok(Math.abs(sim.field.W.get(2, 2, 1) - 1.2) < 1e-5, term);
      }
    });
  }

  it('keeps a product of a faint field and a strong one, of either sign', async () => {
    const sim = await driven('0.1*U*W', { initial: 'x < 5 ? -1 : 1' });
    sim.field.W.set(2, 2, 1, 1e-30);
    sim.field.W.set(7, 2, 1, -1e-30);
    await sim.run(10);
    assert.ok(isInSingle(sim));
    assert.ok(Math.abs(sim.field.W.get(2, 2, 1) / 1e-30 - 0.9 ** 10) < 1e-5);
    assert.ok(Math.abs(sim.field.W.get(7, 2, 1) / -1e-30 - 1.1 ** 10) < 1e-5);
  });

  it('ends before the step that follows a leap', async () => {
    const sim = await driven('0.1*U^4/(1 + U^4)');
    await sim.run(5);
    assert.ok(isInSingle(sim));
    sim.field.U.set(2, 2, 1, 1e12);
    await sim.run(1);
    assert.ok(Math.abs(sim.field.W.get(2, 2, 1) - 1.35) < 1e-6);
  });

  it('goes on in a fork as in the original', async () => {
    const sim = await driven('0.1*U*W - 0.3*W^2', { initial: 'x/10' });
    await sim.run(5);
    const fork = await sim.fork();
    await Promise.all([sim.run(6), fork.run(6)]);
    assert.deepEqual(fork.field.W.toArray(), sim.field.W.toArray());
  });

  it('has no bound where it may overflow, divide by 0 or take another branch', async () => {
    for (const term of ['U^16', '1/U', 'U^2/(1e-50 + U^2)', 'U > 0.1', 'exp(U)']) {
      const error = singleError(await parseExpression(term, ['U']), () => ({ lower: 0, upper: 1000 }));
      assert.equal(error, Infinity, term);
    }
  });
});
