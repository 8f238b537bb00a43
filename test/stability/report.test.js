import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { casesIn } from '../support/cases.js';
import { ficklab } from '../support/command.js';
import { oneField, PULSE } from '../support/one-field.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { messagesOf, silenceWarnings } from '../support/still-models.js';

const FLEXIBLE = 'FlexibleDiffusionSolverFE';
const REACTION = 'ReactionDiffusionSolverFE';
const TORUS = { periodic: ['x', 'y', 'z'] };

async function findings(...settings) {
  return (await Simulation.create(oneField(...settings))).stability().of('u');
}

function assertClose(actual, expected, tolerance = 1e-9) {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not ${expected}`);
}

describe('the stability report', () => {
  silenceWarnings();

  for (const [diffusion, verdict, words] of [
    [0.1, 'monotone', /monotone/],
    [0.24, 'ringing', /stable but ringing/],
    [0.25, 'marginal', /marginal/],
    [0.26, 'unstable', /is unstable/],
  ]) {
    it(`calls D = ${diffusion} on a plane ${verdict}`, async () => {
      for (const rest of [{}, TORUS]) {
        const found = await findings(FLEXIBLE, { diffusion }, rest);
        assert.equal(found.verdict, verdict);
        assert.match(found.summary, words);
      }
    });
  }

  it('gives the textbook limit of each lattice', async () => {
    const lattices = [
      [{ dim: { x: 12, y: 1, z: 1 } }, 1 / 2],
      [{ dim: { x: 12, y: 12, z: 1 } }, 1 / 4],
      [{ dim: { x: 12, y: 12, z: 12 } }, 1 / 6],
      [{ dim: { x: 12, y: 12, z: 1 }, latticeType: 'hexagonal' }, 2 / 9],
      [{ dim: { x: 12, y: 12, z: 12 }, latticeType: 'hexagonal' }, 1 / 8],
    ];
    for (const [lattice, limit] of lattices) {
      const found = await findings(FLEXIBLE, { diffusion: 1.5 * limit }, { ...lattice, ...TORUS });
      assertClose(found.limit, limit);
      assertClose(found.amplification, 2, 1e-6);
    }
  });

  it('counts decay, and does not take the growth of the equation for instability', async () => {
    assertClose((await findings(FLEXIBLE, { diffusion: 0.22, decay: 0.7 }, TORUS)).amplification, 1.46);
    for (const found of [
      await findings(FLEXIBLE, { diffusion: 0.1, decay: -0.1 }),
      await findings(REACTION, { diffusion: 0.1, additionalTerm: '0.1*u' }),
    ]) {
      assert.ok(found.stable);
      assertClose(found.amplification, 1.1);
    }
  });

  it('finds the stiffness of a reaction at the present state', async () => {
    const sim = await Simulation.create(oneField(REACTION, { additionalTerm: 'x > 5 ? -u^3 : 0', initial: '0.5' }));
    assertClose(sim.stability().of('u').stiffness, 3 * 0.5 ** 2);
    assert.ok(sim.stability().stable);
    sim.field.u.set(2, 2, 0, 9);
    assert.ok(sim.stability().stable);
    sim.field.u.set(8, 2, 0, 2);
    assertClose(sim.stability().of('u').stiffness, 3 * 2 ** 2);
    assert.ok(!sim.stability().stable);
  });

  it('blames only the fields that take part in a stiff exchange', async () => {
    const terms = { a: '1.5*(b-a)', b: '1.5*(a-b)', listener: '0.1*(a-listener)' };
    const fields = Object.entries(terms).map(([name, additionalTerm]) => ({ name, additionalTerm }));
    const sim = await Simulation.create({ dim: { x: 4, y: 4, z: 1 }, solvers: [{ solver: REACTION, fields }] });
    assert.deepEqual(
      sim.stability().fields.map(({ stable }) => stable),
      [false, false, true],
    );
    assertClose(sim.stability().of('a').amplification, 2);
  });

  it('says what a wall lets in during a step, as a run then does', async () => {
    for (const [solver, field, rest] of [
      ['DiffusionSolverFE', { diffusion: 2 }],
      [FLEXIBLE, { diffusion: 0.4, deltaX: 2, extraTimesPerMcs: 2 }],
      ['DiffusionSolverFE', { diffusion: 2 }, { latticeType: 'hexagonal' }],
    ]) {
      const boundaries = { x: { min: { derivative: 0.1 } }, y: 'periodic' };
      const sim = await Simulation.create(oneField(solver, { ...field, boundaries }, rest));
      const [wall] = sim.stability().of('u').walls;
      assert.match(wall.description, /`derivative: 0.1` drains .* flows out .* write -0.1/);
      await sim.run(1);
      assertClose(sim.field.u.total(), wall.inflow, 1e-5);
    }
  });

  it('advises on hundreds of substeps and on a short decay length, and not otherwise', async () => {
    const advice = async (field) => (await findings('DiffusionSolverFE', field)).advice.join();
    assert.match(await advice({ diffusion: 100 }), /435 substeps.*RungeKuttaLegendre/);
    assert.match(await advice({ diffusion: 0.1, decay: 0.1 }), /decay length .* 1 site/);
    assert.equal(await advice({ diffusion: 1, decay: 0.1 }), '');
  });

  it('copes with a scheme of thousands of stages', async () => {
    const found = await findings('DiffusionSolverFE', { diffusion: 1e7, timeScheme: 'RungeKuttaLegendre' });
    assert.deepEqual([found.verdict, found.amplification], ['monotone', 1]);
  });

  it('warns when steering makes a field unstable', async () => {
    const sim = await Simulation.create(oneField(FLEXIBLE, { diffusion: 0.2, initial: PULSE }));
    sim.editModel((model) => (model.solvers[0].fields[0].diffusion = 0.3));
    assert.ok(!sim.stability().stable);
    await sim.run(0);
    assert.equal(messagesOf(sim, /is unstable/).length, 1);
  });

  it('raises no alarm on any reference case', async () => {
    for (const { name, folder } of casesIn('conformance')) {
      assert.ok((await Simulation.load(join(folder, 'model.xml'), { backend: 'js' })).stability().stable, name);
    }
  });

  it('escapes names in its display', async () => {
    const report = (await Simulation.create(oneField(FLEXIBLE, { name: '<i>' }))).stability();
    assert.match(report[Symbol.for('Jupyter.display')]()['text/html'], /<b>&lt;i&gt;<\/b>/);
  });
});

describe('an unstable model on the command line', () => {
  let folder;
  before(() => {
    folder = scratchFolder({
      'model.xml': `<CompuCell3D>
  <Potts><Dimensions x="20" y="20" z="1"/><Steps>2000</Steps><Boundary_x>Periodic</Boundary_x><Boundary_y>Periodic</Boundary_y></Potts>
  <Steppable Type="${FLEXIBLE}"><DiffusionField Name="u"><DiffusionData>
    <DiffusionConstant>0.3</DiffusionConstant>
    <InitialConcentrationExpression>x == 10 ? y == 10 : 0</InitialConcentrationExpression>
  </DiffusionData></DiffusionField></Steppable>
</CompuCell3D>`,
    });
  });

  it('gets a warning with its line, and its figures, from check', async () => {
    const { code, stdout } = await ficklab(['check', 'model.xml', '--json'], { cwd: folder });
    const { diagnostics, fields } = JSON.parse(stdout);
    assert.equal(code, 0);
    assert.equal(diagnostics.find(({ message }) => /unstable/.test(message)).line, 4);
    const [{ name, solver, substeps, stable, amplification }] = fields;
    assert.deepEqual([name, solver, substeps, stable, amplification], ['u', FLEXIBLE, 1, false, 1.4]);
    assert.match((await ficklab(['check', 'model.xml'], { cwd: folder })).stdout, /diffusion number 0.3, limit 0.25/);
  });

  it('runs until it is not finite, and then exits with 1 and the fix', async () => {
    const { code, stderr } = await ficklab(['run', 'model.xml', '--out', 'out'], { cwd: folder });
    assert.equal(code, 1);
    assert.match(stderr, /model.xml:4:\d+: warning: field u is unstable/);
    assert.match(stderr, /error: field u is not finite at step \d+, first at site \[.*<ExtraTimesPerMCS>1</);
  });
});
