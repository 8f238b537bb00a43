import type { ModelDocument } from '../loading/document.js';
import type { Model } from '../model/model.js';
import type { BackendName } from '../solvers/solver.js';
import { scaleOf } from '../stability/units.js';
import { diagnose } from './diagnose.js';
import { Engine, type Settings } from './engine.js';
import { chooseBackend } from './gpu.js';
import type { SimulationOptions } from './options.js';
import { allocatingFor } from './out-of-memory.js';
import type { OutputFolder } from '../scripting/output-folder.js';

/** Checks a model and lays it out, ready for its first step. */
export async function setUp(
  given: Model,
  document: ModelDocument | undefined,
  options: SimulationOptions,
  outputFolder: OutputFolder,
): Promise<Engine> {
  const diagnostics = await diagnose(given, document);
  const model = document ? given : structuredClone(given);
  const { backend, warnings } = await chooseBackend(model, options.backend);
  const settings = await settingsFor(model, backend, options);
  return allocatingFor(model, async () => {
    const engine = new Engine(model, document, settings, outputFolder);
    engine.warnings.show([...diagnostics, ...warnings.map((warning) => engine.steering.locate(warning))]);
    await engine.world.configure(model);
    engine.world.initialize();
    engine.watch.review(engine.world.state);
    return engine;
  });
}

async function settingsFor(model: Model, backend: BackendName, options: SimulationOptions): Promise<Settings> {
  const { seed, threads, parameters, units } = options;
  return {
    seed: seed ?? model.seed ?? drawSeed(),
    threads: threads ?? model.threads ?? 1,
    backend,
    parameters: Object.freeze({ ...parameters }),
    ...(units && { scale: await scaleOf(units) }),
  };
}

/** One that `<RandomSeed>` can hold, where 0 means none. */
function drawSeed(): number {
  return 1 + Math.floor(Math.random() * (2 ** 31 - 1));
}
