import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseXml } from '../../dist/cc3dml/xml/parse.js';
import { Findings } from '../../dist/model/findings.js';
import { dedent, runIn, runProject } from '../support/python-projects.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/python/${name}`, import.meta.url), 'utf8');

/** A project with no XML file. The first line of `main` is line 4. */
const project = (main, files = {}) => ({
  'project.cc3d': '<Simulation><PythonScript Type="PythonScript">Simulation/main.py</PythonScript></Simulation>',
  'Simulation/main.py':
    'from cc3d import CompuCellSetup\nfrom cc3d.core.PyCoreSpecs import *\nfrom cc3d.core.PySteppables import *\n' +
    `${dedent(main)}\nCompuCellSetup.run()\n`,
  ...files,
});

/** The sections of a model, in a form that ignores the order of attributes and of unlike tags. */
function sectionsOf(text) {
  const plain = ({ name, attributes, text, children }) => ({
    name,
    attributes: Object.fromEntries(attributes.map(({ name, value }) => [name, value])),
    text: text.trim(),
    children: children.map(plain).toSorted((a, b) => a.name.localeCompare(b.name)),
  });
  return parseXml({ file: 'model', text }, new Findings()).children[0].children.map(plain);
}

/** One site, whose value halves in each step until `steer` is run after the second. */
const decaying = (steer) =>
  project(`
    solver = DiffusionSolverFE()
    data = solver.field_new("F").diff_data
    data.decay_global, data.init_expression = 0.5, "64"
    CompuCellSetup.register_specs(PottsCore(4, 4, steps=4), solver)
    class Watch(SteppableBasePy):
        def step(self, mcs):
            print(self.field.F[1, 1, 0])
            if mcs == 1:
                ${steer}
    CompuCellSetup.register_steppable(Watch())`);

describe('a model that Python builds', function () {
  this.timeout(120_000);

  it('has the XML that CompuCell3D writes, for every class of spec, also when read back', async () => {
    const main = `
      from every_spec import specs
      print(build_xml(*specs).getCC3DXMLElementString(), "---")
      print(build_xml(*(type(one).from_xml(build_xml(one)) for one in specs)).getCC3DXMLElementString())
      CompuCellSetup.register_specs(PottsCore(4, 4))`;
    const { stdout, stderr } = await runProject(
      project(main, { 'Simulation/every_spec.py': fixture('every-spec.py') }),
    );
    assert.equal(stderr.match(/.*(warning|error).*/g), null);
    // These two say nothing, and are not written.
    const expected = fixture('every-spec.xml')
      .replaceAll(/<SecretionData\/>/g, '')
      .replace('<MaxNumberOfJunctions NeighborOrder="1">', '<MaxNumberOfJunctions>');
    const [written, readBack] = stdout.split('---');
    assert.deepEqual(sectionsOf(written), sectionsOf(expected));
    assert.deepEqual(sectionsOf(readBack), sectionsOf(expected));
  });

  it('keeps or reports what a file says and what a script sets, where CompuCell3D loses it', async () => {
    const field = (walls) => `<DiffusionField Name="F">
      <DiffusionData><FieldName>F</FieldName><DoNotDiffuseTo>A</DoNotDiffuseTo></DiffusionData>
      <SecretionData><Secretion Type="A">2</Secretion></SecretionData>${walls}</DiffusionField>`;
    const model = (walls) =>
      `<CompuCell3D><Steppable Type="DiffusionSolverFE">${field(walls)}</Steppable></CompuCell3D>`;
    const main = `
      [solver] = from_file("model.xml")
      walls = solver.fields["F"].bcs
      walls.x_min_val, walls.x_max_type, walls.y_min_type = 3, "Flux", "Periodic"
      print(build_xml(solver).getCC3DXMLElementString())
      CompuCellSetup.register_specs(PottsCore(4, 4))
      PottsCore().temperature = 3`;
    const { stdout, stderr } = await runProject(project(main, { 'model.xml': model('') }));
    const walls = `<BoundaryConditions>
      <Plane Axis="X"><ConstantValue PlanePosition="Min" Value="3"/><ConstantDerivative PlanePosition="Max" Value="0.0"/></Plane>
      <Plane Axis="Y"><Periodic/></Plane></BoundaryConditions>`;
    assert.deepEqual(sectionsOf(stdout), sectionsOf(model(walls)));
    assert.match(stderr, /main\.py:6:1: warning: the two walls in x differ in type/);
    assert.match(stderr, /main\.py:9:1: warning: PottsCore has no setting temperature.*fluctuation_amplitude/);
  });

  it('is refused at the line that made the element', async () => {
    const { code, stderr } = await runProject(
      project(`
        root = ElementCC3D("CompuCell3D")
        root.ElementCC3D("Potts").ElementCC3D("Dimensions", {"x": 4, "y": 4, "z": 1})
        if root:
            root.ElementCC3D("Plugin", {"Name": "Volumee"})
        CompuCellSetup.set_simulation_xml_description(root)`),
    );
    assert.equal(code, 2);
    assert.match(stderr, /^Simulation.main\.py:7:5: error: .*"Volumee".*"Volume"/m);
  });

  it('is refused at the line that set the value of a spec', async () => {
    const { code, stderr } = await runProject(
      project(`
        potts = PottsCore(4, 4)
        CompuCellSetup.register_specs(potts)
        potts.neighbor_order = "two"`),
    );
    assert.equal(code, 2);
    assert.match(stderr, /^Simulation.main\.py:6:1: error: .*NeighborOrder/m);
  });

  it('is steered from the next step on, also after a checkpoint, with no warning', async () => {
    const files = decaying('self.specs.diffusion_solver_fe.fields["F"].diff_data.decay_global = 0.25; solver.steer()');
    const { stdout, stderr, cwd } = await runProject(files, ['--steps', 3, '--checkpoint-every', 3]);
    assert.equal(stdout, '32.0\n16.0\n12.0\n');
    assert.doesNotMatch(stderr, /warning/);
    assert.equal((await runIn(cwd, ['--resume', '--steps', 4])).stdout, '9.0\n');
  });

  it('refuses steering that spoils it, at the line that set the value', async () => {
    const { code, stderr } = await runProject(decaying('data.diff_global = -1; solver.steer()'));
    assert.notEqual(code, 0);
    assert.match(stderr, /^Simulation.main\.py:12:13: error: /m);
  });

  it('refuses to steer a module that it lacks', async () => {
    const { code, stderr } = await runProject(decaying('ContactPlugin().steer()'));
    assert.equal(code, 1);
    assert.match(stderr, /main\.py:12:13: error: .*has no <Plugin Name="Contact"> to steer/);
  });
});
