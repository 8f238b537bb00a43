import { fastest } from './support/timing.js';
import { secondsPerStep, variantOf } from './support/variants.js';

export default async function (report) {
  await backends(report);
  await denormals(report);
  await underflows(report);
  await steering(report);
}

async function backends(report) {
  const simulations = await Promise.all(
    ['wasm', 'js'].map((backend) => variantOf('diffusion-2d', undefined, { backend })),
  );
  const [fast, reference] = await secondsPerStep(simulations, 2, 4);
  const { arena, grid } = simulations[0].world;
  const [{ substeps }] = simulations[0].stability().fields;
  report('diffusion-2d, SIMD', (substeps * grid.siteCount) / fast / 1e9, 'billion site updates a second');
  report('diffusion-2d, SIMD over JavaScript', reference / fast, 'times', { atLeast: 4 });
  const cellsAlone = await variantOf('diffusion-2d', (model) => (model.solvers = []));
  const bytes = (arena.bytes - cellsAlone.world.arena.bytes) / grid.siteCount;
  report('diffusion-2d, memory beside the cells', bytes, 'bytes a site', { atMost: 12 });
}

/** Each starts afresh in every round, and spends it where denormals would be. */
async function denormals(report) {
  const edits = {
    plain: () => {},
    'a spreading pulse': (_, field) => (field.initial = '(x==256)*(y==256)'),
    'a decaying field': (_, field) => Object.assign(field, { initial: '1e-32', decay: 0.5 }),
  };
  const simulations = await Promise.all(Object.values(edits).map((edit) => variantOf('diffusion-2d', edit)));
  const runs = simulations.map((simulation) => {
    const start = simulation.field.F.toArray();
    return () => (simulation.field.F.copyFrom(start), simulation.run(50));
  });
  const [plain, ...others] = await fastest(runs);
  Object.keys(edits)
    .slice(1)
    .forEach((name, i) => report(`${name}, over a smooth one`, others[i] / plain, 'times the time', { atMost: 1.5 }));
}

/** The square of so faint a field is under the range of single precision. */
async function underflows(report) {
  const simulations = await Promise.all(
    ['1e-3', '1e-21'].map((level) =>
      variantOf('gray-scott', ({ solvers: [{ fields }] }) =>
        Object.assign(fields[1], { initial: `x < 32 ? 0.2 : ${level}`, additionalTerm: '0.01*U*V*V-0.001*V' }),
      ),
    ),
  );
  const [plain, faint] = await secondsPerStep(simulations, 100);
  report('a reaction of a faint field, over a plain one', faint / plain, 'times the time', { atMost: 1.5 });
}

async function steering(report) {
  const [steered, still] = await Promise.all([variantOf('vascular'), variantOf('vascular')]);
  const steps = 50;
  const runWith = (simulation, before) => async () => {
    for (let step = 0; step < steps; step++) {
      before(step);
      await simulation.run(1);
    }
  };
  const steer = (step) => steered.editModel((model) => (model.solvers[0].fields[0].decay = 0.02 + step * 1e-5));
  const [withSteering, without] = await fastest([runWith(steered, steer), runWith(still, () => {})]);
  report(
    'vascular, a new decay constant before each step',
    (1000 * (withSteering - without)) / steps,
    'ms more a step',
  );
}
