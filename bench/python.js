// Python steppables beside CompuCell3D's: the loops that scripts are made of, reaction networks, and the cost of a call.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Simulation } from 'ficklab';
import { projectFiles, runIn } from '../test/support/python-projects.js';
import { scratchFolder } from '../test/support/scratch-folder.js';
import { CC3D } from './peers/installed.js';
import { fastest } from './support/timing.js';

const ROUNDS = 3;
const STEPS = 2000;

const LOOPS = {
  grow: 'each targetVolume from a field',
  paint: 'every_pixel on 226×226',
  secrete: 'secreteInsideCell',
  count_neighbours: 'neighbour lists',
  respond: 'read a field and secrete, cell by cell',
};

/** The least of each figure that a project prints, in ficklab and in CompuCell3D. They take turns. */
async function figuresOf(name) {
  const rounds = { ours: [], theirs: [] };
  const printed = (text) => JSON.parse(/^RESULT (.*)$/m.exec(text)[1]);
  for (let round = 0; round < ROUNDS; round++) {
    const cwd = scratchFolder();
    cpSync(fileURLToPath(new URL(`projects/${name}`, import.meta.url)), cwd, { recursive: true });
    const { code, stdout, stderr } = await runIn(cwd, ['--python', '--threads', 1]);
    if (code !== 0) throw new Error(stderr);
    rounds.ours.push(printed(stdout));
    if (CC3D.missing) continue;
    const words = ['-m', 'cc3d.run_script', '-i', join(cwd, 'project.cc3d'), '-o', scratchFolder()];
    rounds.theirs.push(printed(execFileSync(CC3D.command()[0], words, { encoding: 'utf8', stdio: 'pipe' })));
  }
  return Object.values(rounds).map((all) => (figure) => Math.min(...all.map((one) => one[figure])));
}

/** The seconds that a steppable adds to a step of a model with a field of 100³ and no solver. */
async function costOfSteppable() {
  const xml = `<CompuCell3D><Potts><Dimensions x="100" y="100" z="100"/><Flip2DimRatio>0</Flip2DimRatio></Potts></CompuCell3D>`;
  const empty =
    'class Empty(SteppableBasePy):\n    def start(self):\n        self.create_scalar_field_py("U")[0, 0, 0] = 1';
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
  if (CC3D.missing) report('CompuCell3D', 'missing', CC3D.missing);

  const [ours, theirs] = await figuresOf('loops');
  for (const [loop, name] of Object.entries(LOOPS)) {
    report(name, 1000 * ours(loop), 'ms');
    if (!CC3D.missing) report("  over CompuCell3D's time", ours(loop) / theirs(loop), 'times', { atMost: 1.2 });
  }

  const [network, theirNetwork] = await figuresOf('networks');
  for (const part of ['step', 'make', 'copy']) {
    report(`a network in a cell: ${part}`, 1e6 * network(part), 'µs');
    if (!CC3D.missing)
      report("  times CompuCell3D's speed", theirNetwork(part) / network(part), 'times', { atLeast: 3 });
  }
}
