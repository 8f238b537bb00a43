import { Simulation } from 'ficklab';
import { secondsOf } from './support/timing.js';

const STEPS = 20;
const SUPPLY = { min: { value: 1 }, max: { value: 1 } };

/** Oxygen that enters through the walls and is taken up by a disc of moving cells, in which it diffuses more slowly. */
function oxygenModel(timeScheme) {
  const oxygen = {
    name: 'Oxygen',
    timeScheme,
    diffusion: 1000,
    diffusionByType: { Tissue: 500 },
    initial: '1',
    boundaries: { x: SUPPLY, y: SUPPLY },
    secretion: { uptake: { Tissue: { max: 0.2, relative: 0.5 } } },
  };
  const disc = { center: { x: 128, y: 128, z: 0 }, radius: 70, width: 6, types: ['Tissue'] };
  const pairs = [
    { types: ['Medium', 'Tissue'], value: 16 },
    { types: ['Tissue', 'Tissue'], value: 8 },
  ];
  return {
    dim: { x: 256, y: 256, z: 1 },
    seed: 7,
    cellTypes: ['Tissue'],
    potts: { temperature: 10, range: { order: 2 } },
    energies: [
      { energy: 'Volume', all: { target: 36, lambda: 4 } },
      { energy: 'Contact', pairs, range: { order: 2 } },
    ],
    initializers: [{ initializer: 'Blob', regions: [disc] }],
    solvers: [{ solver: 'DiffusionSolverFE', fields: [oxygen] }],
  };
}

async function run(timeScheme) {
  const simulation = await Simulation.create(oxygenModel(timeScheme), { threads: 1 });
  const seconds = await secondsOf(() => simulation.run(STEPS));
  return { seconds, field: simulation.field.Oxygen };
}

/** Each scheme beside forward Euler, with D = 1000 on 256×256 over cells. The targets are for the best of them. */
export default async function (report) {
  const euler = await run('ForwardEuler');
  const expected = euler.field.toArray();
  report('ForwardEuler', (1000 * euler.seconds) / STEPS, 'ms a step');
  for (const scheme of ['RungeKuttaLegendre', 'BackwardEuler', 'CrankNicolson']) {
    const { seconds, field } = await run(scheme);
    const gap = field.toArray().reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
    const [speed, closeness] = scheme === 'RungeKuttaLegendre' ? [{ atLeast: 10 }, { atMost: 1 }] : [];
    report(`${scheme}: speed over forward Euler`, euler.seconds / seconds, 'times', speed);
    report(`${scheme}: largest difference after ${STEPS} steps`, (100 * gap) / euler.field.max(), '%', closeness);
  }
}
