import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { largestMagnitude } from '../support/one-field.js';
import { assertWithin, positions, silenceWarnings } from '../support/still-models.js';

const SIZE = 24;
const WAVE = (2 * Math.PI) / SIZE;
const DIM = { x: SIZE, y: SIZE, z: 1 };
const STEPS = 10;

/** A long wave, and a faint checkerboard for an instability to work on. */
const INITIAL = `cos(${WAVE}*x) + 0.001*cos(_pi*(x+y))`;

/** `tags` maps each tag's name to its whole text, so that a pasted tag replaces one of the same name. */
function xmlOf(solver, tags, extra = '') {
  return `<CompuCell3D>
    <Potts><Dimensions x="${SIZE}" y="${SIZE}" z="1"/><Flip2DimRatio>0</Flip2DimRatio>
      <Boundary_x>Periodic</Boundary_x><Boundary_y>Periodic</Boundary_y></Potts>${extra}
    <Steppable Type="${solver}"><DiffusionField Name="u"><DiffusionData>
      <InitialConcentrationExpression>${INITIAL}</InitialConcentrationExpression>
      ${[...new Map(tags.map((tag) => [/\w+/.exec(tag)[0], tag])).values()].join('')}
    </DiffusionData></DiffusionField></Steppable></CompuCell3D>`;
}

const tag = (name, value) => `<${name}>${value}</${name}>`;
const diffusion = (value) => tag('DiffusionConstant', value);

/** Each problem with the rates of its equation for one step, and the number of fixes that it should be offered. */
const PROBLEMS = [
  ['FlexibleDiffusionSolverFE', [diffusion(0.26)], { D: 0.26 }, 2],
  ['FlexibleDiffusionSolverFE', [diffusion(0.25)], { D: 0.25 }, 2],
  ['FlexibleDiffusionSolverFE', [diffusion(0.249), tag('DecayConstant', 0.02)], { D: 0.249, k: 0.02 }, 2],
  [
    'FlexibleDiffusionSolverFE',
    [diffusion(7), tag('DeltaX', 2), tag('DeltaT', 0.3), tag('ExtraTimesPerMCS', 1)],
    { D: (7 * 0.3 * 2) / 4 },
    1,
  ],
  ['FastDiffusionSolver2DFE', [diffusion(2)], { D: 2 }, 2],
  ['ReactionDiffusionSolverFE', [diffusion(0.23), tag('AdditionalTerm', '-2.5*u')], { D: 0.23, k: 2.5 }, 1],
  ['DiffusionSolverFE', [diffusion(60), tag('TimeScheme', 'CrankNicolson')], { D: 60 }, 2],
];

describe('each suggested fix', () => {
  silenceWarnings();

  for (const [solver, tags, { D, k = 0 }, count] of PROBLEMS) {
    it(`gives a stable run of the same problem: ${solver} with ${tags.join('')}`, async () => {
      const { fixes } = (await Simulation.fromXml(xmlOf(solver, tags))).stability().of('u');
      assert.equal(fixes.length, count);
      const amplitude = Math.exp(-STEPS * (k + D * 4 * Math.sin(WAVE / 2) ** 2));
      const exact = positions(DIM).map(({ x }) => amplitude * Math.cos(WAVE * x));
      for (const fix of fixes) {
        const sim = await Simulation.fromXml(xmlOf(fix.solver ?? solver, [...tags, ...fix.tags]));
        assert.match(sim.stability().of('u').verdict, /monotone|ringing/);
        await sim.run(STEPS);
        const errors = sim.field.u.toArray().map((value, site) => Math.abs(value - exact[site]));
        assert.ok(Math.max(...errors) < 0.01, `${fix.description}: off by ${Math.max(...errors)}`);
        await sim.run(200);
        assert.ok(largestMagnitude(sim.field.u) < 1);
      }
    });
  }

  it('tames a stiff nonlinear reaction, given as settings', async () => {
    const model = (settings) => {
      const field = { name: 'u', diffusion: 0.1, additionalTerm: '-u^3', initial: '3', ...settings };
      return { dim: DIM, solvers: [{ solver: 'ReactionDiffusionSolverFE', fields: [field] }] };
    };
    const stiff = await Simulation.create(model());
    const sim = await Simulation.create(model(stiff.stability().of('u').fixes[0].settings));
    await assert.rejects(stiff.run(STEPS), /not finite/);
    await sim.run(STEPS);
    assertWithin(0.01, [sim.field.u.max()], [3 / Math.sqrt(1 + 18 * STEPS)]);
  });

  it('steadies the exchange between cells', async () => {
    const cells = `<Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/><CellType TypeId="1" TypeName="A"/></Plugin>
      <Steppable Type="UniformInitializer"><Region><BoxMin x="0" y="0" z="0"/><BoxMax x="${SIZE}" y="${SIZE}" z="1"/>
      <Width>3</Width><Gap>0</Gap><Types>A</Types></Region></Steppable>`;
    const load = (tags) => Simulation.fromXml(xmlOf('AdvectionDiffusionSolverFE', [diffusion(3), ...tags], cells));
    const unstable = await load([]);
    const { stable, amplification, fixes } = unstable.stability().of('u');
    const number = 3 / (1.33 * Math.cbrt(9)) ** 2;
    assert.ok(!stable);
    assertWithin(1e-6, [amplification], [8 * number - 1]);
    await assert.rejects(unstable.run(1000), /not finite/);

    const sim = await load(fixes[0].tags);
    const before = sim.field.u.get(0, 0);
    await sim.run(2);
    assertWithin(0.03, [sim.field.u.get(0, 0) / before], [Math.exp(-2 * number * 4 * Math.sin(Math.PI / 8) ** 2)]);
    await sim.run(1000);
    assert.ok(largestMagnitude(sim.field.u) < 1);
  });
});
