import { Simulation } from 'ficklab';
import { loadModel } from '../../dist/project/model-file.js';
import { fastest, modelPath } from './timing.js';

/** Lattices with ten times the sites of each model's own. */
export const TEN_TIMES = {
  'diffusion-2d': [1619, 1619],
  'diffusion-3d': [276, 276, 275],
  'oxygen-tissue': [810, 809],
  'gray-scott': [810, 809],
  vascular: [810, 809],
};

/** A simulation of a benchmark model, after `edit(model, firstField)` has changed it. */
export async function variantOf(name, edit = () => {}, options = {}) {
  const model = structuredClone((await loadModel(modelPath(name))).model);
  edit(model, model.solvers?.[0].fields[0]);
  return Simulation.create(model, { threads: 1, ...options });
}

/** The seconds that a step takes in each of several simulations, from runs of `steps` that take turns. */
export async function secondsPerStep(simulations, steps, rounds) {
  const runs = simulations.map((simulation) => () => simulation.run(steps));
  return (await fastest(runs, rounds)).map((seconds) => seconds / steps);
}

/** The edit that gives a model another lattice, and stretches its regions of cells to match. */
export function resized([x, y, z = 1]) {
  return (model) => {
    const { dim } = model;
    const stretched = (point) => ({
      x: Math.round((point.x * x) / dim.x),
      y: Math.round((point.y * y) / dim.y),
      z: Math.round((point.z * z) / dim.z),
    });
    for (const region of (model.initializers ?? []).flatMap(({ regions }) => regions)) {
      Object.assign(region, { min: stretched(region.min), max: stretched(region.max) });
    }
    model.dim = { x, y, z };
  };
}
