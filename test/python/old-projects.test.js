import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dedent, projectFiles, runProject } from '../support/python-projects.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/python/${name}`, import.meta.url), 'utf8');

/** No cells move, and F halves in each step. */
const STILL = `<CompuCell3D>
  <Potts><Dimensions x="8" y="6" z="1"/><Steps>3</Steps><Flip2DimRatio>0</Flip2DimRatio></Potts>
  <Plugin Name="CellType"><CellType TypeName="Medium" TypeId="0"/><CellType TypeName="Gland" TypeId="1"/></Plugin>
  <Plugin Name="Contact"><Energy Type1="Gland" Type2="Gland">4</Energy><Energy Type1="Gland" Type2="Medium">7</Energy></Plugin>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="F"><DiffusionData>
    <GlobalDecayConstant>0.5</GlobalDecayConstant><InitialConcentrationExpression>64</InitialConcentrationExpression>
  </DiffusionData></DiffusionField></Steppable>
</CompuCell3D>`;

/** Runs a project for CompuCell3D 3.7 that registers the class `Old`. The first line of `steppables` is line 2. */
function runOld(steppables, { xml = STILL, before = '', after = '', files = {} } = {}) {
  const main = `
    import sys
    from os import environ
    sys.path.append(environ["PYTHON_MODULE_PATH"])
    import CompuCellSetup
    ${before}
    sim, simthread = CompuCellSetup.getCoreSimulationObjects()
    adder, dictAdder = CompuCellSetup.attachDictionaryToCells(sim)
    CompuCellSetup.initializeSimulationObjects(sim, simthread)
    watchers, steppers = CompuCellSetup.getChangeWatcherRegistry(sim), CompuCellSetup.getStepperRegistry(sim)
    registry = CompuCellSetup.getSteppableRegistry()
    from Steppables import *
    registry.registerSteppable(Old(sim, _frequency=1))
    ${after}
    CompuCellSetup.mainLoop(sim, simthread, registry)`;
  const source = `from PySteppables import *\n${dedent(steppables)}\n`;
  return runProject({ ...projectFiles('', { xml, main }), 'Simulation/Steppables.py': source, ...files });
}

const warningsOf = (stderr) => stderr.match(/.*: warning: .*/g) ?? [];

describe('a project for CompuCell3D 3.7', function () {
  this.timeout(120_000);

  it('prints what Python 2.7 prints, line numbers included', async () => {
    const files = { 'Simulation/idioms.py': fixture('python2-idioms.py2') };
    const { stdout } = await runOld('import idioms\nclass Old(SteppableBasePy): pass', { files });
    assert.equal(stdout, fixture('python2-idioms.txt'));
  });

  it('gets one warning, with the lines at which integers may be divided', async () => {
    const { code, stderr } = await runOld(`
      RATE = 0.5
      class Old(SteppableBasePy):
          def step(self, mcs):
              half = self.dim.x / 2
              fine = mcs / 2.0, RATE / 2, float(mcs) / 2, mcs // 2
              mcs /= 2`);
    assert.equal(code, 0);
    const [warning, ...others] = warningsOf(stderr);
    assert.match(warning, /^Simulation.Steppables\.py:5:1: warning: Python 2 .*division.* Steppables\.py:5, 7$/);
    assert.deepEqual(others, []);
  });

  it('has the lattice in its constructors, and slices that include their stop', async () => {
    const { stdout } = await runOld(`
      import CompuCell
      class Old(SteppableBasePy):
          def __init__(self, _simulator, _frequency=10):
              SteppableBasePy.__init__(self, _simulator, _frequency)
              print self.dim.x, self.GLAND, self.frequency
          def start(self):
              cell = self.newCell(self.GLAND)
              self.cellField[0:2, 4:9, 0:0] = cell
              self.getDictionaryAttribute(cell)['age'] = 3
              print cell.volume, CompuCell.getPyAttrib(cell), self.createNewCell(1, (3, 4, 0), 2, 2).volume
              print [one.commonSurfaceArea for one in self.getCellNeighbors(cell) if one.neighborAddress]
              strategy = CompuCell.BoundaryStrategy.getInstance()
              last = strategy.getMaxNeighborIndexFromNeighborOrder(2)
              around = [strategy.getNeighborDirect(CompuCell.Point3D(), i) for i in xrange(last + 1)]
              print last, sorted((one.pt.x, one.pt.y) for one in around if one.distance)`);
    assert.equal(stdout, "8 1 1\n6 {'age': 3} 4\n[2]\n7 [(0, 1), (1, 0), (1, 1)]\n");
  });

  it('steers the XML by paths, once it calls updateXML', async () => {
    const { stdout } = await runOld(`
      DECAY = ['Steppable', 'Type', 'DiffusionSolverFE'], ['DiffusionField', 'Name', 'F'], ['DiffusionData'], ['GlobalDecayConstant']
      class Old(SteppableBasePy):
          def start(self):
              print self.getXMLElementValue(['Plugin', 'Name', 'Contact'], ['Energy', 'Type1', 'Gland', 'Type2', 'Medium'])
              self.setXMLElementValue(float(self.getXMLElementValue(*DECAY)) / 2, *DECAY)
          def step(self, mcs):
              print self.getConcentrationField('F')[1, 1, 0]
              if mcs == 1:
                  self.updateXML()`);
    assert.equal(stdout, '7\n32.0\n16.0\n12.0\n');
  });

  it('secretes into a steady-state solver, in the XML file that its script names', async () => {
    const steady = STILL.replace(
      /<Steppable.*<\/Steppable>/s,
      `<Steppable Type="SteadyStateDiffusionSolver2D"><DiffusionField><ManageSecretionInPython/><DiffusionData>
        <FieldName>F</FieldName><DiffusionConstant>1</DiffusionConstant><DecayConstant>0.5</DecayConstant>
      </DiffusionData></DiffusionField></Steppable>`,
    );
    const { stdout } = await runOld(
      `
      import CompuCell
      class Old(SecretionBasePy):
          def start(self):
              self.field = CompuCell.getConcentrationField(self.simulator, "F")
          def step(self, mcs):
              for x, y, z in self.everyPixel(1, 1, 1):
                  self.field[x, y, z] = -mcs
          def finish(self):
              print '%.3f' % self.field[2, 2, 0]`,
      {
        before: 'CompuCellSetup.setSimulationXMLFileName("Demos/moved/steady.xml")',
        files: { 'Simulation/steady.xml': steady },
      },
    );
    // An even source s gives s / k.
    assert.equal(stdout, '4.000\n');
  });

  it('divides cells with the old plugin, and says that this comes after the sweep', async () => {
    const { stdout, stderr } = await runOld(
      `
      from PyPluginsExamples import MitosisPyPluginBase
      class Old(SteppableBasePy):
          def start(self):
              self.createNewCell(self.GLAND, (0, 0, 0), 4, 2)
          def finish(self):
              print [cell.volume for cell in self.cellList]`,
      {
        after:
          'm = MitosisPyPluginBase(sim, watchers, steppers); m.setDoublingVolume(7); m.setDivisionAlongMinorAxis()',
      },
    );
    assert.equal(stdout, '[4, 4]\n');
    assert.match(stderr, /main\.py:13:1: warning: cells divide after the sweep/);
  });

  it('takes a tab as 4 columns where 8 do not parse, and reports an error at its own line', async () => {
    const { code, stderr } = await runOld(
      'class Old(SteppableBasePy):\n\tdef start(self):\n        print "a", \\\n 1\n\tdef step(self, mcs):\n\t\tprint nothing',
    );
    assert.equal(code, 1);
    assert.match(stderr, /a tab as 4 columns in Steppables\.py/);
    assert.match(stderr, /Steppables\.py:7:\d+: error: .*NameError/);
  });

  it('is told of its true syntax error, and not of its first print', async () => {
    const { code, stderr } = await runOld('print "a"\nx = = 1');
    assert.equal(code, 2);
    assert.match(stderr, /Steppables\.py:3:5: error: invalid syntax/);
  });
});

describe('a project for CompuCell3D 4 with names of Python 2', function () {
  this.timeout(120_000);

  it('gets those names, and otherwise stays Python 3', async () => {
    const steppables = `
      class Mixed(SteppableBasePy):
          def start(self):
              print([*xrange(2)], {1: 2}.has_key(1), round(2.5), f"{7 / 2}")`;
    const { stdout, stderr } = await runProject(projectFiles(steppables, { xml: STILL }));
    assert.equal(stdout, '[0, 1] True 2 3.5\n');
    assert.deepEqual(warningsOf(stderr), []);
  });
});
