import assert from 'node:assert/strict';
import { assertWithin, messagesOf, positions, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const solver = 'FlexibleDiffusionSolverADE';
const dim = { x: 12, y: 11, z: 1 };
const inBlock = ({ x, y }) => Number(x > 3 && x < 8 && y > 3 && y < 7);

const run = (field, steps, rest) => simulate(stillModel({ dim, solver, fields: [field].flat(), ...rest }), steps);

describe('the alternating-direction solver', () => {
  silenceWarnings();

  it('spreads a pulse by 2 D t', async () => {
    const line = { x: 121, y: 1, z: 1 };
    const values = (await run({ diffusion: 0.3, initial: 'x==60' }, 20, { dim: line })).field.F.toArray();
    assertWithin(1e-5, [values.reduce((sum, value, x) => sum + value * (x - 60) ** 2, 0)], [2 * 0.3 * 20]);
  });

  it('neither fills a sealed cell nor loses anything to it', async () => {
    const field = { diffusion: 0.3, doNotDiffuseTo: ['A'], initial: 'x>3 && x<8 && y>3 && y<7 ? 5 : 1' };
    const sim = await run(field, 5, { cellAt: inBlock });
    assertWithin(
      1e-6,
      sim.field.F.toArray(),
      positions(dim).map((at) => 1 + 4 * inBlock(at)),
    );
  });

  it('has a ledger that closes, with what its edges make', async () => {
    const field = {
      diffusion: 0.2,
      decay: 0.02,
      extraTimesPerMcs: 1,
      initial: 'x',
      thresholds: { max: 9 },
      coupling: [{ field: 'G', coefficient: -0.05 }],
      secretion: { rate: { A: 1 } },
      boundaries: { x: { min: { value: '3+t' }, max: { derivative: 0.1 } }, y: 'periodic' },
    };
    const sim = await run([field, { name: 'G', secretion: { rate: { Medium: 0.1 } } }], 0, { cellAt: inBlock });
    const ledger = sim.ledger('F');
    await sim.run(6);
    const { residual, ...terms } = ledger.totals;
    assert.ok(Math.abs(residual) < 1e-3, `the residual is ${residual}`);
    for (const term of ['madeAtEdges', 'xMin', 'xMax', 'reacted', 'clipped'])
      assert.ok(Math.abs(terms[term]) > 0.1, term);
  });

  it('is unstable where its verdict says so, which is later than forward Euler', async () => {
    for (const [size, stable, unstable] of [
      [{ x: 40, y: 31, z: 1 }, 0.33, 0.45],
      [{ x: 12, y: 12, z: 11 }, 0.19, 0.25],
    ]) {
      for (const diffusion of [stable, unstable]) {
        const sim = await run({ diffusion, initial: 'rand()' }, 80, { dim: size });
        assert.equal(sim.field.F.max() < 10, diffusion === stable);
        assert.equal(messagesOf(sim, /is probably unstable.*edge sites/).length, Number(diffusion === unstable));
      }
    }
  });
});
