// A reaction network in each of 784 cells, from Python and from TypeScript, beside CompuCell3D.
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { CC3D } from './peers/installed.js';
import { figuresOf, projectPath } from './support/projects.js';

const PARTS = { step: 'a write, a step and a read', make: 'adding a network', copy: 'cloning a cell' };
const RELAY = `-> P; 2 * signal / (1.5 + signal)
  P -> Q; 0.3 * P
  P = 0.5; Q = 0; signal = 0`;

async function stepInTypeScript() {
  const sim = await Simulation.load(join(projectPath('networks'), 'Simulation', 'model.xml'));
  sim.addAntimonyToCellTypes({ modelString: RELAY, modelName: 'relay', cellTypes: [1], stepSize: 0.5 });
  const seconds = Array.from({ length: sim.model.steps }, (_, mcs) => {
    const began = performance.now();
    for (const cell of sim.cellList) cell.sbml.relay.signal = 0.001 * cell.id + 0.1 * mcs;
    sim.timestepSbml();
    for (const cell of sim.cellList) cell.dict.P = cell.sbml.relay.P;
    return (performance.now() - began) / 1000;
  });
  return Math.min(...seconds) / sim.cellList.length;
}

export default async function (report) {
  const { ours, theirs } = figuresOf('networks');
  const inTypeScript = await stepInTypeScript();
  for (const [part, name] of Object.entries(PARTS)) report(`${name}, in Python`, ours[part] * 1e6, 'µs');
  report(`${PARTS.step}, in TypeScript`, inTypeScript * 1e6, 'µs');
  report("a network's memory, in Python", ours.bytes / 1000, 'kB');
  if (CC3D.missing) return report(CC3D.name, CC3D.missing);

  for (const [part, name] of Object.entries(PARTS)) {
    report(`${name}, in Python: CompuCell3D over ficklab`, theirs[part] / ours[part], 'times', { atLeast: 3 });
  }
  report(`${PARTS.step}, in TypeScript: the same`, theirs.step / inTypeScript, 'times');
  report("a network's memory, in CompuCell3D", theirs.bytes / 1000, 'kB');
  report('the relative difference of the results', Math.abs(ours.total / theirs.total - 1), '', { atMost: 1e-6 });
}
