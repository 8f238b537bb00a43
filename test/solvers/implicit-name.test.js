import assert from 'node:assert/strict';
import { assertWithin, messagesOf, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const solver = 'ReactionDiffusionSolverFE_OpenCL_Implicit';
const dim = { x: 8, y: 3, z: 1 };

describe(solver, () => {
  silenceWarnings();

  it('takes one backward Euler step of its own length', async () => {
    const fields = [{ diffusion: 40, decay: 0.1, initial: 'cos(_pi*(x+0.5)/8)' }];
    const sim = await simulate(stillModel({ dim, solver, fields, solverSettings: { deltaT: 3, deltaX: 2 } }), 0);
    const [start, ledger] = [sim.field.F.toArray(), sim.ledger('F')];
    await sim.run(1);
    const loss = 3 * (0.1 + (40 / 4) * 4 * Math.sin(Math.PI / 16) ** 2);
    assertWithin(
      1e-6,
      sim.field.F.toArray(),
      start.map((value) => value / (1 + loss)),
    );
    assert.ok(Math.abs(ledger.totals.residual) < 1e-5);
    assert.equal(sim.stability().of('F').verdict, 'monotone');
  });

  it('takes a term that is written as a statement, in explicit substeps, and says so', async () => {
    const fields = [{ initial: '1', additionalTerm: 'return -0.1*F;', timeSteps: 2 }];
    const sim = await simulate(stillModel({ dim, solver, fields, solverSettings: { deltaT: 4 } }), 1);
    assertWithin(1e-6, [sim.field.F.get(2, 1)], [0.8 ** 2]);
    assert.equal(messagesOf(sim, /explicit substeps of ReactionDiffusionSolverFE/).length, 1);
  });
});
