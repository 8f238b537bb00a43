import type { ModelDocument } from '../cc3dml/document.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import { scaleOf } from '../stability/units.js';
import { diagnose } from './diagnose.js';
import { Engine, type Settings } from './engine.js';
import type { SimulationOptions } from './options.js';
import type { OutputFolder } from './output-folder.js';

/** Checks a model and lays it out, ready for its first step. */
export async function setUp(
  given: Model,
  document: ModelDocument | undefined,
  options: SimulationOptions,
  outputFolder: OutputFolder,
): Promise<Engine> {
  const diagnostics = await diagnose(given, document);
  const model = document ? given : structuredClone(given);
  const engine = new Engine(model, document, await settingsFor(model, options), outputFolder);
  engine.warnings.show([...diagnostics, ...backendWarnings(engine)]);
  await engine.world.configure(model);
  engine.world.initialize();
  engine.watch.review(engine.world.state);
  return engine;
}

function backendWarnings({ settings, steering }: Engine): Diagnostic[] {
  const index = steering.model.solvers?.findIndex(({ solver }) => solver === 'DiffusionSolverFE_OpenCL') ?? -1;
  if (index < 0 || settings.backend === 'gpu') return [];
  const message =
    'DiffusionSolverFE_OpenCL runs on the CPU here, with the same numbers; for a GPU, choose the gpu back end';
  return [steering.locate({ severity: 'warning', message, path: ['solvers', index] })];
}

async function settingsFor(model: Model, options: SimulationOptions): Promise<Settings> {
  const { seed, threads, backend, parameters, units } = options;
  return {
    seed: seed ?? model.seed ?? drawSeed(),
    threads: threads ?? model.threads ?? 1,
    backend: backend ?? 'wasm',
    parameters: Object.freeze({ ...parameters }),
    ...(units && { scale: await scaleOf(units) }),
  };
}

/** One that `<RandomSeed>` can hold, where 0 means none. */
function drawSeed(): number {
  return 1 + Math.floor(Math.random() * (2 ** 31 - 1));
}
