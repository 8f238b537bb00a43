import { secondsPerStep, variantOf } from './support/variants.js';

/** The models that single precision is safe for, with the steps of one timed run. */
const SAFE = {
  'diffusion-2d': 20,
  'diffusion-3d': 4,
  'oxygen-tissue': 10,
  'gray-scott': 200,
  'kernel-2d': 100,
  vascular: 50,
};

/** Edits that give a model a term which single precision loses. */
const UNSAFE = [
  ['20 substeps', 'diffusion-2d', 20, { decay: 1e-6 }],
  ['800 substeps', 'diffusion-2d', 1, { diffusion: 184, decay: 1e-4 }],
  ['10 substeps', 'diffusion-3d', 4, { decay: 1e-6 }],
  ['800 substeps', 'oxygen-tissue', 2, { diffusion: 184, diffusionByType: { B: 80 } }],
  ['Runge-Kutta-Legendre', 'oxygen-tissue', 10, { diffusion: 1000, timeScheme: 'RungeKuttaLegendre' }],
  ['a slow decay', 'gray-scott', 200, { decay: 1e-7 }],
  ['a slow decay', 'kernel-2d', 100, { decay: 1e-7 }],
];

/** The time of a step under each precision over that under `'single'`, and the precision that is chosen. */
async function costs(name, steps, settings, precisions) {
  const simulations = [];
  for (const precision of ['single', ...precisions]) {
    simulations.push(await variantOf(name, (_, field) => Object.assign(field, settings, { precision })));
    await simulations.at(-1).run(4 * steps);
  }
  const [single, ...others] = await secondsPerStep(simulations, steps);
  return { ratios: others.map((seconds) => seconds / single), chosen: simulations[1].stability().fields[0].precision };
}

/** What the choice of precision costs a field that needs no more than single, and one that does. */
export default async function (report) {
  for (const [name, steps] of Object.entries(SAFE)) {
    const { ratios, chosen } = await costs(name, steps, {}, [undefined]);
    report(`${name}, left ${chosen}: time over forced single`, ratios[0], 'times', { atMost: 1.1 });
  }
  for (const [label, name, steps, settings] of UNSAFE) {
    const { ratios, chosen } = await costs(name, steps, settings, [undefined, 'double']);
    report(`${name}, ${label}, turned ${chosen}: time over forced single`, ratios[0], 'times', { atMost: 2.2 });
    report(`${name}, ${label}, forced double`, ratios[1], 'times');
  }
}
