import { relativeError } from '../test/support/explicit-rig.js';
import { resized, secondsPerStep, TEN_TIMES, variantOf } from './support/variants.js';

/** The steps in a round. A step's time includes sending its fields to the device and reading them back. */
const MODELS = [
  ['diffusion-2d', 5],
  ['diffusion-3d', 2],
  ['oxygen-tissue', 2],
  ['gray-scott', 50],
];

/** This machine's GPU beside one thread of its CPU. */
export default async function (report) {
  try {
    const { adapter } = await variantOf('diffusion-2d', resized([8, 8]), { backend: 'gpu' });
    report('adapter', adapter);
    // A software adapter is the CPU again, and would take minutes over more steps or the larger lattices.
    const isSoftware = adapter.includes('software');
    for (const [name, steps] of MODELS) {
      await compare(report, name, undefined, isSoftware ? 1 : steps);
      if (!isSoftware) await compare(report, name, TEN_TIMES[name], steps);
    }
  } catch (error) {
    if (error.name !== 'NoGpuError') throw error;
    report('GPU', `missing: ${error.reason}`);
  }
}

async function compare(report, name, size, steps) {
  const simulations = [];
  for (const backend of ['gpu', 'wasm']) simulations.push(await variantOf(name, size && resized(size), { backend }));
  const [gpu, cpu] = await secondsPerStep(simulations, steps, 3);
  const title = size ? `${name} ×10` : name;
  report(`${title}, GPU over one thread`, cpu / gpu, 'times');
  const [onGpu, onCpu] = simulations.map(({ field }) => Object.values(field)[0].toArray());
  report(`${title}, difference between them`, relativeError(onGpu, onCpu), 'of the largest value', { atMost: 2e-5 });
}
