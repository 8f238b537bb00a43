import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { silenceWarnings } from '../support/still-models.js';

const xmlOf = (solver, data, beside = '') => `<CompuCell3D>
  <Potts><Dimensions x="12" y="12" z="1"/></Potts>
  <Steppable Type="${solver}">
    <DiffusionField Name="u"><DiffusionData>${data}</DiffusionData>${beside}</DiffusionField>
  </Steppable></CompuCell3D>`;

const tag = (name, value) => `<${name}>${value}</${name}>`;
const diffusion = (value) => tag('DiffusionConstant', value);
const start = (formula) => tag('InitialConcentrationExpression', formula);
const WALLS = `<BoundaryConditions><Plane Axis="X"><ConstantDerivative PlanePosition="Min" Value="0.1"/>
  <ConstantValue PlanePosition="Max" Value="1"/></Plane></BoundaryConditions>`;

/** What goes wrong, in which model, and what must be said of it as an object and as CC3DML. */
const CASES = [
  [
    'an unstable field',
    xmlOf('FlexibleDiffusionSolverFE', diffusion(1) + start('(x == 3) * (y == 3)')),
    [/not finite.*put `deltaT: 0.2` and `extraTimesPerMcs: 4` in its settings/, /`solver: 'DiffusionSolverFE'`/],
    [
      /not finite.*put <DeltaT>0.2<\/DeltaT> and <ExtraTimesPerMCS>4<\/ExtraTimesPerMCS> in its <DiffusionData>/,
      /<Steppable Type="DiffusionSolverFE">/,
    ],
  ],
  [
    'a stiff reaction',
    xmlOf('ReactionDiffusionSolverFE', tag('AdditionalTerm', '2.3*u*(1-u)') + start(1)),
    [/`timeScheme: 'ForwardEuler'` and `timeSteps: 3`/],
    [/<TimeScheme Steps="3">ForwardEuler<\/TimeScheme>/],
  ],
  [
    'many substeps, rounding and walls',
    xmlOf('DiffusionSolverFE', diffusion(150) + tag('DecayConstant', 1e-6) + tag('Precision', 'single'), WALLS),
    [/With `timeScheme: 'RungeKuttaLegendre'`/, /remove its `precision`/, /`derivative: 0.1` drains/, /`value: 1`/],
    [
      /With <TimeScheme>RungeKuttaLegendre</,
      /remove its <Precision>/,
      /ConstantDerivative 0.1 drains/,
      /ConstantValue 1/,
    ],
  ],
  [
    'a short kernel between open edges',
    xmlOf('KernelDiffusionSolver', diffusion(1), tag('Kernel', 4)),
    [/`kernel: 14` would/, /add 'x' and 'y' to the model's `periodic`/],
    [/<Kernel>14<\/Kernel> would/, /add <Boundary_x>Periodic<\/Boundary_x> and <Boundary_y>.* to <Potts>/],
  ],
  [
    'a steady state that wraps around',
    xmlOf('SteadyStateDiffusionSolver2D', diffusion(1) + tag('DecayConstant', 0.1)),
    [/put `longTimeLimit: true` in its settings/],
    [/put <LongTimeLimit\/> in its <DiffusionData>/],
  ],
  [
    'a long-time limit that there is not',
    xmlOf(
      'SteadyStateDiffusionSolver2D',
      `${diffusion(1)}<LongTimeLimit/>`,
      '<SecretionData><Secretion Type="Medium">1</Secretion></SecretionData>',
    ),
    [/no long-time limit.*a `decay` above 0/],
    [/no long-time limit.*a <DecayConstant> above 0/],
  ],
];

/** Its report, the errors of a run and of a script's request for links, and its warnings. */
async function allThatIsSaid(sim) {
  const said = [String(sim.stability())];
  await sim.run(60).catch((error) => said.push(error.message));
  assert.throws(
    () => sim.getFocalPointPlasticityDataList(sim.newCell(1)),
    (error) => said.push(error.message) > 0,
  );
  return [...said, ...sim.diagnostics.map(({ message }) => message)].join('\n');
}

describe('a fix is given in the form in which the model was written', () => {
  silenceWarnings();

  for (const [fault, xml, asMembers, asTags] of CASES) {
    it(`for ${fault}`, async () => {
      const fromXml = await Simulation.fromXml(xml, { cellTypes: ['A'] });
      const forObject = await allThatIsSaid(await Simulation.create(fromXml.model));
      const forXml = await allThatIsSaid(fromXml);
      for (const words of [...asMembers, /`{ energy: 'FocalPointPlasticity' }`/]) assert.match(forObject, words);
      for (const words of [...asTags, /<Plugin Name="FocalPointPlasticity"\/>/]) assert.match(forXml, words);
      assert.doesNotMatch(forObject, /<[A-Z]|Constant(Value|Derivative)/);
      assert.doesNotMatch(forXml, /`/);
    });
  }
});
