import { Simulation } from 'ficklab';
import { setFrontEnd } from '../dist/scripting/front-end.js';
import { fastest, modelPath } from './support/timing.js';

/** Sides that give each model ten times its sites. A steady period is one less than the side. */
const SCALINGS = [
  { name: 'kernel-2d', side: 810, steps: 20 },
  { name: 'steady-2d', side: 1581, steps: 2, periods: '499 to 1580' },
  { name: 'steady-2d', side: 1580, steps: 2, periods: '499 to 1579, both prime' },
  { name: 'steady-3d', side: 217, steps: 1, periods: '99 to 216, small factors' },
  // The hardest case: only the larger period needs a padded convolution.
  { name: 'steady-3d', side: 215, steps: 1, periods: '99 to 214 = 2 × 107' },
  { name: 'steady-3d', from: 98, side: 212, steps: 1, periods: '97 to 211, both prime' },
];

/** What a step of the steady-state and kernel models costs at ten times the sites. */
export default async function (report) {
  // The kernel model's warning about its effective diffusion constant would break up the table.
  setFrontEnd({ warn() {} });
  for (const { name, from, side, steps, periods } of SCALINGS) {
    const { model } = await Simulation.load(modelPath(name));
    const small = await resized(model, from ?? model.dim.x);
    const large = await resized(model, side);
    const [smallSeconds, largeSeconds] = await fastest([() => small.run(10 * steps), () => large.run(steps)]);
    const title = periods ? `${name}, periods ${periods}` : name;
    const perTenfold = (10 * small.world.grid.siteCount) / large.world.grid.siteCount;
    report(`${title}: time`, (perTenfold * 10 * largeSeconds) / smallSeconds, 'times', { atMost: 13 });
    report(`${title}: memory`, (perTenfold * large.world.arena.bytes) / small.world.arena.bytes, 'times', {
      atMost: 11,
    });
  }
}

/** The model on a lattice of another side, with its cells over the same share of it. */
function resized(model, side) {
  const scaled = (point) => {
    const along = (axis) => (model.dim[axis] > 1 ? Math.round((point[axis] * side) / model.dim[axis]) : point[axis]);
    return { x: along('x'), y: along('y'), z: along('z') };
  };
  const initializers = model.initializers.map((initializer) => ({
    ...initializer,
    regions: initializer.regions.map((region) => ({ ...region, min: scaled(region.min), max: scaled(region.max) })),
  }));
  return Simulation.create({ ...model, dim: scaled(model.dim), initializers }, { threads: 1 });
}
