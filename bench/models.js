import { Simulation } from 'ficklab';
import { MODEL_NAMES, modelPath, secondsOf } from './support/timing.js';

/** A whole run of each benchmark model on one thread, from its first step, as `ficklab run` times it. */
export default async function (report) {
  for (const name of MODEL_NAMES) {
    const simulation = await Simulation.load(modelPath(name), { threads: 1 });
    const seconds = await secondsOf(() => simulation.run());
    report(name, (1000 * seconds) / simulation.mcs, 'ms a step');
  }
}
