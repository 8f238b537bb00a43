import { Simulation } from 'ficklab';
import { contextOf } from '../dist/scripting/attachment.js';
import { MODEL_NAMES, modelPath, secondsOf } from './support/timing.js';

/** Makes a method add its running time to `clock.seconds`. */
function time(owner, method, clock) {
  const original = owner[method].bind(owner);
  owner[method] = (...given) => {
    const start = performance.now();
    original(...given);
    clock.seconds += (performance.now() - start) / 1000;
  };
}

/**
 * The share of a whole run that goes to the checks for values that are not finite, negative or rippling. The explicit
 * kernels gather their bounds with their last substep, which counts as solving here.
 */
export default async function (report) {
  for (const name of MODEL_NAMES) {
    const simulation = await Simulation.load(modelPath(name), { threads: 1 });
    const clock = { seconds: 0 };
    for (const method of ['begin', 'check']) time(contextOf(simulation).watch, method, clock);
    const seconds = await secondsOf(() => simulation.run());
    report(`checks in ${name}`, (100 * clock.seconds) / seconds, '% of the run', { atMost: 3 });
  }
}
