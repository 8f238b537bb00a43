// Python steppables beside CompuCell3D's: the cost of a call, and the loops that scripts are made of.
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { projectFiles } from '../test/support/python-projects.js';
import { scratchFolder } from '../test/support/scratch-folder.js';
import { CC3D } from './peers/installed.js';
import { figuresOf } from './support/projects.js';
import { fastest } from './support/timing.js';

const STEPS = 2000;

const LOOPS = {
  grow: 'each targetVolume from a field',
  paint: 'every_pixel on 226×226',
  secrete: 'secreteInsideCell',
  count_neighbours: 'neighbour lists',
  respond: 'read a field and secrete, cell by cell',
};

/** The seconds that a steppable adds to a step of a model with a field of 100³ and no solver. */
async function costOfSteppable() {
  const xml = `<CompuCell3D><Potts><Dimensions x="100" y="100" z="100"/><Flip2DimRatio>0</Flip2DimRatio></Potts></CompuCell3D>`;
  // A step with no statement would be left out.
  const empty =
    'class Empty(SteppableBasePy):\n    def start(self):\n        self.create_scalar_field_py("U")[0, 0, 0] = 1\n' +
    '    def step(self, mcs):\n        self.last = mcs';
  const project = join(scratchFolder(projectFiles(empty, { xml })), 'project.cc3d');
  const simulations = [
    await Simulation.load(project, { python: true }),
    await Simulation.load(join(project, '..', 'Simulation', 'model.xml')),
  ];
  const [scripted, bare] = await fastest(simulations.map((simulation) => () => simulation.run(STEPS)));
  return (scripted - bare) / STEPS;
}

export default async function (report) {
  report('an empty steppable, beside a field of 100³', 1000 * (await costOfSteppable()), 'ms a step', { atMost: 0.3 });
  const { ours, theirs } = figuresOf('loops');
  for (const [loop, name] of Object.entries(LOOPS)) {
    report(name, 1000 * ours[loop], 'ms');
    if (theirs) report(`${name}: over CompuCell3D`, ours[loop] / theirs[loop], 'times', { atMost: 1.2 });
  }
  if (!theirs) report(CC3D.name, CC3D.missing);
}
