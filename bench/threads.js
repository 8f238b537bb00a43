import { availableParallelism } from 'node:os';
import { secondsPerStep, variantOf } from './support/variants.js';

/** The steps in a round, and the target. A target below 1 only leaves room for noise. */
const MODELS = [
  ['diffusion-3d', 10, { atLeast: 1.6 }],
  ['diffusion-2d', 40, { atLeast: 0.95 }],
  ['oxygen-tissue', 10, { atLeast: 1.5 }],
  ['spheroid-3d', 5, { atLeast: 1.5 }],
  ['linked-sheet', 30, { atLeast: 1.5 }],
  ['cell-sorting', 100, { atLeast: 0.95 }],
  ['adhesive-tissue', 50, { atLeast: 0.95 }],
  ['elongated', 30, { atLeast: 0.95 }],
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
  const counts = [availableParallelism(), 16 * availableParallelism()];
  const crowded = await Promise.all(counts.map((threads) => variantOf('linked-sheet', undefined, { threads })));
  const [enough, tooMany] = await secondsPerStep(crowded, 30, 10);
  report('linked-sheet, more threads than cores over as many', enough / tooMany, 'times', { atLeast: 0.95 });
}
