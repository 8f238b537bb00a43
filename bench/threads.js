import { availableParallelism } from 'node:os';
import { secondsPerStep, variantOf } from './support/variants.js';

/** The steps in a round, and the target. For a model that is never split, it only leaves room for noise. */
const MODELS = [
  ['diffusion-3d', 10, { atLeast: 1.6 }],
  ['diffusion-2d', 40, { atLeast: 0.95 }],
  ['oxygen-tissue', 10, { atLeast: 0.95 }],
  ['gray-scott', 300, { atLeast: 0.95 }],
  ['vascular', 30, { atLeast: 0.95 }],
];

export default async function (report) {
  if (availableParallelism() < 2) return report('two threads', 'this machine has one core');
  for (const [name, steps, target] of MODELS) {
    const simulations = await Promise.all([1, 2].map((threads) => variantOf(name, undefined, { threads })));
    const [one, two] = await secondsPerStep(simulations, steps, 10);
    report(`${name}, two threads over one`, one / two, 'times', target);
  }
}
