import assert from 'node:assert/strict';
import { SecretionBasePy, Simulation } from 'ficklab';
import {
  assertWithin,
  messagesOf,
  NO_FLUX_WALLS,
  positions,
  silenceWarnings,
  simulate,
  stillModel,
  valuesAfter,
} from '../support/still-models.js';

const STEADY = 'SteadyStateDiffusionSolver';
const PLANE = { x: 12, y: 7, z: 1 };
const FED = { x: { min: { value: 1 }, max: { derivative: 0 } }, y: NO_FLUX_WALLS };
const CLOSED = { x: NO_FLUX_WALLS, y: NO_FLUX_WALLS };

/** A is in a corner, and B in the middle. */
const twoCells = ({ x, y }) => (x > 8 && y < 3 ? 1 : x > 3 && x < 7 && y > 1 && y < 5 ? 2 : 0);
const settings = (field, rest) => ({ dim: PLANE, solver: STEADY, cellAt: twoCells, fields: [field], ...rest });
const limitOf = (field, rest, steps = 1) => valuesAfter(steps, settings({ ...field, longTimeLimit: true }, rest));

describe('a long-time limit', () => {
  silenceWarnings();

  const secreting = { diffusion: 2, decay: 0.05, secretion: { rate: { A: 1 } } };
  for (const [name, field, rest] of [
    ["the lattice's walls", secreting],
    ['a periodic lattice', secreting, { periodic: ['x', 'y'] }],
    [
      'a single wall, and slopes',
      {
        ...secreting,
        boundaries: { x: { min: { value: 3 } }, y: { min: { derivative: -0.2 }, max: { derivative: 0.1 } } },
      },
    ],
    ['three dimensions', secreting, { dim: { x: 11, y: 4, z: 3 }, periodic: ['z'] }],
    [
      'uptake that is partly at its cap',
      {
        diffusion: 20,
        boundaries: FED,
        secretion: { uptake: { A: { max: 0.5, relative: 1 }, B: { max: 0.3, relative: 1 } } },
      },
    ],
    [
      'uptake as the only loss, beside secretion',
      { diffusion: 10, secretion: { rate: { A: 1, B: 0.1 }, uptake: { B: { max: 2, relative: 0.7 } } } },
    ],
    [
      'held cells and contact',
      {
        diffusion: 3,
        decay: 0.1,
        secretion: { constantConcentration: { B: 2 }, onContact: [{ type: 'A', with: 'Medium', rate: 0.4 }] },
      },
    ],
    ['coefficients by type', { ...secreting, diffusionByType: { B: 0.2 }, decayByType: { A: 0.3 } }],
    ['sealed cells and no loss', { diffusion: 3, doNotDiffuseTo: ['B'], initial: 'x*y' }],
  ]) {
    it(`is where DiffusionSolverFE ends, with ${name}`, async () => {
      const explicit = await valuesAfter(500, settings(field, { ...rest, solver: 'DiffusionSolverFE' }));
      assertWithin(1e-4, await limitOf(field, rest), explicit);
      assertWithin(1e-4, await limitOf(field, rest, 3), explicit);
    });
  }

  it('balances a slow decay beside fast diffusion', async () => {
    const values = await limitOf({ diffusion: 1e4, decay: 1e-9, secretion: { rate: { A: 1e-9 } } });
    assertWithin(
      1e-6,
      values,
      positions(PLANE).map(() => 9 / 84),
    );
  });

  it('solves saturating uptake together with the field', async () => {
    const field = {
      diffusion: 1,
      secretion: { rate: { Medium: 1 }, uptake: { Medium: { max: 4, michaelisMenten: 0.6 } } },
    };
    assertWithin(
      1e-6,
      await limitOf(field, { cellAt: () => 0 }, 2),
      positions(PLANE).map(() => 0.2),
    );
  });

  it('lets constant uptake starve a tissue, and no more', async () => {
    const dim = { x: 40, y: 1, z: 1 };
    const field = { diffusion: 200, boundaries: { x: FED.x }, secretion: { uptake: { Medium: { max: 1 } } } };
    const parabola = positions(dim).map(({ x }) => Math.max(0, 1 - (x + 1) / 20) ** 2);
    assertWithin(1e-5, await limitOf(field, { dim, cellAt: () => 0 }), parabola);
  });

  it('brings tissue to the pressure of the blood', async () => {
    const blood = { bf: 60, pblood: 40, beta: 2, n: 2.8, Khem: 26, alpha: 0.01, Hb: 15, delta: 1.3 };
    assertWithin(
      1e-6,
      await limitOf({ diffusion: 1, oxygenSecretion: { A: blood } }),
      positions(PLANE).map(() => 20),
    );
  });

  it('takes sources from scripts in both ways, and its units from DeltaX and DeltaT', async () => {
    class Secrete extends SecretionBasePy {
      step() {
        this.field.F.map((_, x, y) => (twoCells({ x, y }) === 1 ? -0.25 : 0));
        this.source.F.map((_, x, y) => (twoCells({ x, y }) === 1 ? 0.75 : 0));
      }
    }
    const field = { diffusion: 9, decay: 0.025, deltaX: 3, deltaT: 2, scriptedSecretion: true, longTimeLimit: true };
    const sim = await Simulation.create(stillModel(settings(field)));
    sim.register(new Secrete());
    await sim.run(2);
    assertWithin(1e-6, sim.field.F.toArray(), await limitOf(secreting));
    assert.deepEqual(sim.diagnostics, []);
  });

  it('has a ledger whose terms cancel', async () => {
    const secretion = {
      constantConcentration: { A: 2 },
      rate: { Medium: 0.01 },
      uptake: { B: { max: 1, relative: 0.1 } },
    };
    const field = { diffusion: 3, decay: 0.02, boundaries: FED, secretion, longTimeLimit: true };
    const sim = await Simulation.create(stillModel(settings(field)));
    const ledger = sim.ledger('F');
    await sim.run(1);
    const { secreted, takenUp, held, xMin, residual } = ledger.totals;
    assertWithin(1e-9, [secreted], [0.01 * (84 - 18)]);
    assert.ok(takenUp < 0 && held > 0 && xMin !== 0 && Math.abs(residual) < 1e-5 * held, JSON.stringify(ledger.totals));
  });

  it('falls to exactly nothing when its sources stop', async () => {
    const sim = await simulate(stillModel(settings({ ...secreting, longTimeLimit: true })));
    sim.editModel((model) => (model.solvers[0].fields[0].secretion.rate.A = 0));
    await sim.run(1);
    assert.deepEqual([sim.field.F.min(), sim.field.F.max()], [0, 0]);
  });

  it('is refused where there is none', async () => {
    const secretion = { rate: { A: 1 }, uptake: { B: { max: 0.5, relative: 1 } } };
    await assert.rejects(limitOf({ diffusion: 1, secretion }), /no long-time limit: nothing balances/);
    await assert.rejects(limitOf({ diffusion: 1, decay: -0.1 }), /negative decay/);
  });

  it('is asked for by one tag', async () => {
    const sim = await Simulation.fromXml(
      `<Steppable Type="SteadyStateDiffusionSolver2D"><DiffusionField Name="c"><DiffusionData><LongTimeLimit/>
       <DiffusionConstant>1</DiffusionConstant><DecayConstant>0.01</DecayConstant></DiffusionData></DiffusionField></Steppable>`,
      { dim: { x: 100, y: 5, z: 1 } },
    );
    sim.source.c.fill(1, { x: [0, 5] });
    await sim.run(1);
    assertWithin(1e-6, [sim.field.c.total()], [25 / 0.01]);
    assert.ok(sim.field.c.get(99, 2) < 0.006);
    assert.deepEqual(sim.diagnostics, []);
  });
});

describe("CompuCell3D's steady state", () => {
  silenceWarnings();
  const dim = { x: 40, y: 30, z: 1 };
  const run = (field, cellAt, rest) =>
    simulate(
      stillModel(
        settings({ diffusion: 1, decay: 0.01, secretion: { rate: { A: 1 } }, ...field }, { dim, cellAt, ...rest }),
      ),
    );
  const inside = ({ x, y }) => Number(x > 9 && x < 15 && y > 9 && y < 15);

  it('warns that it wraps around where the lattice has walls', async () => {
    const [message] = messagesOf(await run({}, inside, { periodic: ['x'] }), /wraps/);
    assert.match(message, /wraps around in y although.*`longTimeLimit: true`/);
  });

  for (const [words, field, cellAt, rest] of [
    [/source .* x min edge, counts half/, { boundaries: CLOSED }, ({ x }) => Number(x < 5)],
    [/source .* y max edge, counts half/, { boundaries: CLOSED }, ({ x, y }) => Number(x === 7 && y === 29)],
    [
      /sink .* counts half/,
      { boundaries: FED, decay: 0, secretion: { rate: { A: -0.005 } } },
      ({ x }) => Number(x > 35),
    ],
    [/x min edge, counts half/, { boundaries: CLOSED, diffusion: 1e4 }, ({ x }) => Number(x < 2)],
    [/x max edge, is dropped, because the last site/, {}, ({ x }) => Number(x > 35), { periodic: ['x', 'y'] }],
    [
      /x max edge, is dropped/,
      { secretion: { constantConcentration: { A: 1 } } },
      ({ x }) => Number(x === 39),
      { periodic: ['x', 'y'] },
    ],
    [/x min edge, is dropped, because the wall holds/, { boundaries: FED }, ({ x }) => Number(x === 0)],
  ]) {
    it(`warns of a source that an edge miscounts: ${words.source}`, async () => {
      const messages = messagesOf(await run(field, cellAt, rest), /edge/);
      assert.equal(messages.length, 1);
      assert.match(messages[0], words);
    });
  }

  it('warns of a source that shows on the far edge, and of an axis too short to stretch', async () => {
    const periodic = ['x', 'y'];
    const sharp = await run({ diffusion: 0.001 }, ({ x }) => Number(x === 0), { periodic });
    assert.equal(sharp.field.F.get(39, 0), sharp.field.F.get(0, 0));
    assert.equal(messagesOf(sharp, /shows on the far edge/).length, 1);
    const thin = (cellAt) => run({}, cellAt, { periodic, dim: { x: 40, y: 4, z: 1 } });
    assert.match(messagesOf(await thin(({ y }) => Number(y === 1)), /stretch/)[0], /in y .* 33%/);
    assert.deepEqual((await thin(({ x }) => Number(x === 20))).diagnostics, []);
  });

  it('warns where a slope feeds only the halved edge sites', async () => {
    const boundaries = { ...CLOSED, x: { min: { derivative: -1 }, max: { derivative: 0 } } };
    const sim = await run({ diffusion: 0.001, decay: 1, boundaries }, () => 0);
    assertWithin(0.03, [sim.field.F.get(0, 5)], [2 * 0.001]);
    assert.equal(messagesOf(sim, /twice too high/).length, 1);
  });

  it('is silent where the edges do no harm', async () => {
    for (const sim of [
      await run({ boundaries: CLOSED }, inside),
      await run({ boundaries: CLOSED }, ({ x }) => Number(x > 9 && x < 15)),
      await run({}, ({ x }) => Number(x > 9 && x < 15), { periodic: ['x', 'y'] }),
      await run({ boundaries: CLOSED }, () => 1),
    ]) {
      assert.deepEqual(sim.diagnostics, []);
    }
  });
});
