import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { modelFromXml } from '../../dist/project/load-model.js';
import { assertDiagnostics, outcomeOf } from '../support/cc3dml.js';
import { pairsOf, tiled } from '../support/potts.js';
import { collectingWarnings } from '../support/warnings.js';

const PAIRS = pairsOf({ 'Medium-A': 2, 'Medium-B': 2, 'A-B': 1 });

const EVERY_ENERGY = {
  dim: { x: 18, y: 18, z: 1 },
  seed: 4,
  cellTypes: ['A', 'B'],
  potts: { temperature: 10 },
  initializers: tiled([3, 3, 0], [15, 15, 1], 4),
  energies: [
    { energy: 'Volume', all: { target: 16, lambda: 4 } },
    { energy: 'ContactCompartment', pairs: PAIRS, internalPairs: [] },
    { energy: 'ContactLocalProduct', pairs: PAIRS, offset: 4 },
    { energy: 'ContactMultiCad', pairs: [], specificities: [{ cadherins: ['N', 'E'], value: 1 }] },
    { energy: 'ClusterSurface' },
    { energy: 'Curvature', rules: [{ types: ['A', 'B'], lambda: 50 }], byType: { A: {}, B: {} } },
    { energy: 'ImplicitMotility', bias: { change: 'persistent', persistence: { A: 0.9 } } },
    { energy: 'OrientedGrowth', penalty: 3 },
    { energy: 'CellOrientation' },
    { energy: 'ConvergentExtension', byType: { A: 0.5, B: 0.5 } },
    { energy: 'Viscosity', lambda: 100 },
  ],
};

async function withOwnValues() {
  const sim = await Simulation.create(EVERY_ENERGY);
  for (const cell of sim.cellList) {
    sim.reassignClusterId(cell, 1 + (cell.id % 3 === 0 ? 100 : Math.floor(cell.id / 3)));
    sim.contactLocalProductPlugin.setJVecValue(cell, 0, 0.5);
    sim.contactMultiCadPlugin.get(cell).assignValue('N', 1.5);
    sim.clusterSurfacePlugin.setTargetAndLambdaClusterSurface(cell, 30, 0.25);
    sim.polarizationVectorPlugin.setPolarizationVector(cell, 1, 2, 3);
    sim.cellOrientationPlugin.setLambdaCellOrientation(cell, 0.125);
    sim.orientedGrowthPlugin.setElongationAxis(cell, 0, 2);
    sim.orientedGrowthPlugin.setElongationEnabled(cell, true);
    cell.lambdaMotility = 2;
  }
  return sim;
}

const ownValuesOf = (sim, cell) => ({
  inherited: [
    sim.contactLocalProductPlugin.getCadherinConcentrationVec(cell),
    sim.contactMultiCadPlugin.getContactMultiCadDataAccessorPtr().get(cell).jVec,
    [cell.targetClusterSurface, cell.lambdaClusterSurface],
    sim.polarizationVectorPlugin.getPolarizationVector(cell),
    sim.cellOrientationPlugin.getLambdaCellOrientation(cell),
  ],
  others: [cell.lambdaMotility, sim.orientedGrowthPlugin.getElongationEnabled(cell)],
});
const INHERITED = [[0.5, 0], [0, 1.5], [30, 0.25], [1, 2, 3], 0.125];

describe("the energies' values for single cells", () => {
  it('let a run go on from a file exactly as it would have', async () => {
    const sim = await withOwnValues();
    await sim.run(103);
    const folder = mkdtempSync(join(tmpdir(), 'ficklab-'));
    try {
      await sim.save(join(folder, 'state'));
      const copy = await Simulation.restore(join(folder, 'state'));
      for (const one of [sim, copy]) await one.run(5);
      assert.deepEqual(copy.cellField.ids(), sim.cellField.ids());
      assert.deepEqual(ownValuesOf(copy, copy.cellList[0]), { inherited: INHERITED, others: [2, true] });
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('are cloned as copies, but for motility and the axis of growth', async () => {
    const sim = await withOwnValues();
    const [parent, child] = [sim.cellList[0], sim.newCell(1)];
    sim.cloneAttributes(parent, child);
    sim.contactLocalProductPlugin.setJVecValue(parent, 0, 9);
    assert.deepEqual(ownValuesOf(sim, child), { inherited: INHERITED, others: [0, false] });
  });

  it('outlast steering, even where it numbers the cadherins anew', async () => {
    const sim = await withOwnValues();
    sim.editModel((model) => model.energies[3].specificities.push({ cadherins: ['C', 'C'], value: 1 }));
    await sim.run(1);
    assert.deepEqual(sim.contactMultiCadPlugin.get(sim.cellList[0]).jVec, [0, 0, 1.5]);
  });

  it('are refused if they are bad', async () => {
    const sim = await withOwnValues();
    const [cell] = sim.cellList;
    assert.throws(() => sim.contactLocalProductPlugin.setJVecValue(cell, 2, 1), /no cadherin level 2; give 0/);
    assert.throws(() => sim.contactMultiCadPlugin.get(cell).assignValue(2, 1), /give one of 0 \(E\), 1 \(N\)/);
    assert.throws(() => sim.polarizationVectorPlugin.setPolarizationVector(cell, 0, NaN), /cannot be NaN/);
    assert.throws(() => sim.clusterSurfacePlugin.setTargetAndLambdaClusterSurface(cell, 1, NaN), /cannot be NaN/);
    assert.throws(() => sim.orientedGrowthPlugin.setConstraintWidth(null, 1), /medium \(null\) is not a cell/);
    assert.deepEqual(ownValuesOf(sim, cell).inherited, INHERITED);
  });

  it('get a warning where nothing reads them', async () => {
    const { warnings } = await collectingWarnings(async () => {
      const sim = await Simulation.create({ ...EVERY_ENERGY, energies: [{ energy: 'CellOrientation', lambda: 1 }] });
      Object.assign(sim.cellList[0], { lambdaMotility: 1, biasVecY: 1, lambdaClusterSurface: 1 });
      sim.cellOrientationPlugin.setLambdaCellOrientation(sim.cellList[0], 1);
    });
    assert.match(
      warnings.map((warning) => warning.message ?? warning).join(),
      /lambdaMotility has no.*biasVecX, Y and Z have no.*without the ClusterSurface plugin.*remove its `lambda`/s,
    );
  });
});

describe("the energies' tags", () => {
  const xmlWith = (body, potts = '') => `<CompuCell3D><Potts><Dimensions x="9" y="9" z="2"/>${potts}</Potts>
    <Plugin Name="CellType"><CellType TypeName="Medium" TypeId="0"/><CellType TypeName="A" TypeId="1"/></Plugin>
    ${body}</CompuCell3D>`;
  const plugin = (name, contents = '') => `<Plugin Name="${name}">${contents}</Plugin>`;
  const law = (contents) => plugin('FocalPointPlasticity', `<LinkConstituentLaw>${contents}</LinkConstituentLaw>`);
  const bias = (contents) => `<Steppable Type="BiasVectorSteppable">${contents}</Steppable>`;

  it("write out a formula's constants and aliases, and leave numbers and longer names alone", async () => {
    const custom = `<CustomAcceptanceFunction><Variable Name="e1" Value="-2"/>
      <BuiltinVariable builtinName="DeltaE" Alias="e"/><Expression>1e1*exp(e1^2*e/T)</Expression></CustomAcceptanceFunction>`;
    const { model } = await modelFromXml(xmlWith('', custom));
    assert.equal(model.potts.acceptanceFormula, '1e1*exp((-2)^2*DeltaE/T)');
  });

  const FAULTS = {
    'a constant with a taken name': [
      law('<Variable Name="Length" Value="1"/><Expression>1</Expression>'),
      /error: .*has already/,
    ],
    'an alias of nothing': [
      law('<BuiltinVariable builtinName="Lenght" Alias="l"/><Expression>l</Expression>'),
      /error: .*did you mean "?Length/,
    ],
    'a law under its old tag': [law('<Formula>1</Formula>'), /error: .*rename <Formula>/],
    'an unknown name in a custom function': [
      plugin(
        'ContactLocalProduct',
        '<CustomFunction><Variable>a</Variable><Variable>b</Variable><Expression>a*c</Expression></CustomFunction>',
      ),
      /error: .*unknown variable "c"/,
    ],
    'an unknown contact function': [
      plugin('ContactMultiCad', '<ContactFunctionType>Min</ContactFunctionType>'),
      /error: unknown contact function/,
    ],
    'a curvature that no junction can feel': [
      plugin('Curvature', '<InternalParameters Type1="A" Type2="A"/>'),
      /error: .*can form no junctions/,
    ],
    'a falloff of 0': [plugin('OrientedGrowth', '<Falloff>0</Falloff>'), /error: .*give more than 0/],
    'a viscosity without its lambda': [plugin('Viscosity'), /error: .*no <LambdaViscosity>/],
    'convergent extension in 3D': [plugin('ConvergentExtension'), /error: .*only in the xy plane/],
    'oriented contact': [plugin('OrientedContact'), /warning: .*and so swell/],
    'biases without motility': [bias(''), /warning: .*without the ImplicitMotility plugin/],
    'a persistence of white noise': [
      plugin('ImplicitMotility') +
        bias('<BiasChange Type="White"><BiasChangeParameters CellType="A" Alpha="1"/></BiasChange>'),
      /warning: .*unless the change is persistent/,
    ],
  };
  for (const [name, [body, message]] of Object.entries(FAULTS)) {
    it(`report ${name}, with its line`, async () => {
      assertDiagnostics(await outcomeOf(modelFromXml(xmlWith(body))), new RegExp(`^3 ${message.source}`));
    });
  }
});
