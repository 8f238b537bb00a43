import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { ficklab, readNpy } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { tableRows } from '../support/sweeps.js';
import { collectingWarnings } from '../support/warnings.js';

const field = (name, data) => `<DiffusionField Name="${name}"><DiffusionData>
  <InitialConcentrationExpression>1</InitialConcentrationExpression>${data}</DiffusionData></DiffusionField>`;

const MODEL = `<CompuCell3D>
  <Potts><Dimensions x="8" y="8" z="1"/><Steps>2</Steps></Potts>
  <Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/></Plugin>
  <Steppable Type="DiffusionSolverFE">
    ${field('Free', '<DiffusionConstant>100</DiffusionConstant><DecayConstant id="k">0.25</DecayConstant>')}
    ${field('Capped', '<ConcentrationThresholds MaxConcentration="2"/>')}
  </Steppable>
  <Steppable Type="ReactionDiffusionSolverFE">${field('Reacting', '')}</Steppable>
</CompuCell3D>`;

const BACKWARD = ['--time-scheme', 'BackwardEuler'];

/** A step of backward Euler divides an even field by 1 + k. */
const assertBackward = (value, steps) => assert.ok(Math.abs(value - 1.25 ** -steps) < 1e-6, String(value));

describe('a time scheme for the whole model', () => {
  const cwd = scratchFolder({ 'model.xml': MODEL });
  const command = (name, ...flags) => ficklab([name, 'model.xml', ...flags], { cwd });
  const load = async (options) => (await collectingWarnings(() => Simulation.fromXml(MODEL, options))).result;

  it('goes to each field that can take it, and says why the others cannot', async () => {
    const sim = await load({ timeScheme: 'BackwardEuler' });
    const schemes = sim.model.solvers.flatMap(({ fields }) => fields.map(({ timeScheme }) => timeScheme));
    assert.deepEqual(schemes, ['BackwardEuler', undefined, undefined]);
    const [capped, reacting] = sim.diagnostics.filter(({ message }) => message.includes('cannot use'));
    assert.match(capped.message, /^field Capped .* its thresholds .*; it stays as it is$/);
    assert.match(reacting.message, /^field Reacting .* ReactionDiffusionSolverFE advances/);
    assert.equal(capped.line, 7);
  });

  it('outlasts steering of the XML', async () => {
    const sim = await load({ timeScheme: 'BackwardEuler' });
    sim.getXmlElement('k').cdata = 1;
    await sim.run(1);
    assert.ok(Math.abs(sim.field.Free.get(3, 3) - 0.5) < 1e-6);
  });

  it('is recorded, and kept across a checkpoint', async () => {
    const run = (...flags) => command('run', '--out', 'run', '--checkpoint-every', 1, ...flags);
    await run(...BACKWARD);
    const refused = await run('--resume', '--time-scheme', 'CrankNicolson');
    assert.match(refused.stderr, /has the time scheme BackwardEuler, not CrankNicolson/);
    assert.equal((await run('--resume', '--steps', 4)).code, 0);
    const report = JSON.parse(readFileSync(join(cwd, 'run', 'run.json'), 'utf8'));
    assert.equal(report.timeScheme, 'BackwardEuler');
    assertBackward(readNpy(join(cwd, 'run', report.fields[0].file)).values[0], 4);
  });

  it('has its gain foretold by check', async () => {
    const [offered, chosen] = await Promise.all([command('check'), command('check', '--json', ...BACKWARD)]);
    assert.match(
      offered.stdout,
      /expected gain: With --time-scheme RungeKuttaLegendre .* about [5-9][.\d]* times faster/,
    );
    const [free, capped] = JSON.parse(chosen.stdout).fields;
    assert.deepEqual([free.speedUp.timeScheme, free.substeps, capped.speedUp], ['BackwardEuler', 1, undefined]);
  });

  it("is part of a sweep's identity", async () => {
    await command('sweep', '--out', 'out', ...BACKWARD);
    const [row] = tableRows(cwd);
    assertBackward(row[Object.keys(row).find((name) => name.includes('Free'))] / 64, 2);
    const without = await command('sweep', '--out', 'out');
    assert.equal(without.code, 2);
    assert.match(without.stderr, /time scheme/);
  });
});
