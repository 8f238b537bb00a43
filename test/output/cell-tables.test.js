import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { ficklab } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

const MODEL = `<CompuCell3D>
  <Potts><Dimensions x="8" y="6" z="1"/><Steps>2</Steps></Potts>
  <Plugin Name="CellType">
    <CellType TypeId="0" TypeName="Medium"/>
    <CellType TypeId="1" TypeName="A" Freeze=""/><CellType TypeId="2" TypeName="B" Freeze=""/>
  </Plugin>
  <Steppable Type="PIFInitializer"><PIFName>cells.piff</PIFName></Steppable>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="u"><DiffusionData>
    <GlobalDiffusionConstant>0</GlobalDiffusionConstant>
    <InitialConcentrationExpression>2*x</InitialConcentrationExpression>
  </DiffusionData></DiffusionField></Steppable>
</CompuCell3D>`;

const modelFolder = () => scratchFolder({ 'model.xml': MODEL, 'cells.piff': '7 A 1 2 1 2 0 0\n3 B 4 6 4 4 0 0\n' });

describe('cell tables', () => {
  /** Cell 7 changes its type and cell 3 dies between the two samples. */
  async function recorded(options) {
    const folder = modelFolder();
    const sim = await Simulation.load(join(folder, 'model.xml'));
    const recording = sim.record(options);
    await sim.run(0);
    sim.fetchCellById(7).type = sim.cellType.B;
    sim.deleteCell(sim.fetchCellById(3));
    await sim.run(1);
    recording.cellTable().save(join(folder, 'cells.csv'));
    return readFileSync(join(folder, 'cells.csv'), 'utf8');
  }

  it('have a row for each cell and sample, with the type that it had then', async () => {
    const perCell = { volume: (cell) => cell.volume, id: (cell) => (cell.id === 3 ? 0.5 : undefined) };
    assert.equal(await recorded({ perCell }), 'step,id,type,volume,id (recorded)\n0,3,B,3,0.5\n0,7,A,4,\n1,7,B,4,\n');
  });

  it('come from the recorded cells alone, and not from nothing', async () => {
    assert.equal(await recorded({ fields: 'cells' }), 'step,id,type\n0,3,B\n0,7,A\n1,7,B\n');
    await assert.rejects(recorded({ quantities: { one: () => 1 } }), /no cells were recorded/);
  });

  it('are a format of ficklab run', async () => {
    const cwd = modelFolder();
    const words = ['run', 'model.xml', '--out', 'out', '--format', 'csv', '--output-every', 1];
    const { code, stderr } = await ficklab(words, { cwd });
    assert.equal(code, 0, stderr);
    const at = (step) =>
      `step,id,type,clusterId,volume,surface,xCOM,yCOM,zCOM,mean:u\n${step},3,B,2,3,8,5,4,0,10\n${step},7,A,1,4,8,1.5,1.5,0,3\n`;
    assert.equal(readFileSync(join(cwd, 'out/cells.csv'), 'utf8'), at(2));
    assert.equal(readFileSync(join(cwd, 'out/series/step-000001/cells.csv'), 'utf8'), at(1));
  });
});
