import type { ModelDocument } from '../loading/document.js';
import { copyModel } from '../model/data/parts.js';
import type { Model } from '../model/model.js';
import type { BackendName } from '../solvers/solver.js';
import { scaleOf } from '../stability/units.js';
import { diagnose } from '../engine/diagnose.js';
import { Engine, type Settings } from '../engine/engine.js';
import { chooseBackend } from '../engine/gpu.js';
import type { SimulationOptions } from '../engine/options.js';
import { allocatingFor } from '../engine/out-of-memory.js';
import { Context } from './context.js';
import { frontEnd } from './front-end.js';
import type { OutputFolder } from './output-folder.js';
import { participantsOf } from './participants.js';
import { withWholeCounts } from './whole-counts.js';
import { ScriptWorld } from './world.js';

/** Checks a model and lays it out, ready for its first step. */
export async function setUp(
  given: Model,
  document: ModelDocument | undefined,
  options: SimulationOptions,
  outputFolder: OutputFolder,
): Promise<Context> {
  const scale = options.units && (await scaleOf(options.units));
  const whole = withWholeCounts(given, scale);
  const { model: valid, diagnostics } = await diagnose(whole.model, document, options.timeScheme);
  const model = document ? valid : copyModel(valid);
  const { backend, warnings } = await chooseBackend(model, options.backend);
  const settings = { ...settingsFor(model, backend, options), ...(scale && { scale }) };
  return allocatingFor(model, async () => {
    const context = createContext(model, document, settings, outputFolder);
    const { engine, watch } = context;
    engine.warnings.show([
      ...whole.warnings,
      ...diagnostics,
      ...warnings.map((warning) => engine.steering.locate(warning)),
    ]);
    await engine.world.configure(model);
    engine.world.initialize();
    await watch.reviewStart();
    return context;
  });
}

/** One whose world is empty, and yet to be configured. */
export function createContext(
  model: Model,
  document: ModelDocument | undefined,
  settings: Settings,
  outputFolder: OutputFolder,
): Context {
  const engine = new Engine(model, document, settings, {
    createWorld: (model, context) => new ScriptWorld(model, context),
    showWarnings: (warnings) => frontEnd().warn(warnings),
  });
  const context = new Context(engine, outputFolder);
  engine.participants.push(...participantsOf(context));
  return context;
}

function settingsFor(model: Model, backend: BackendName, options: SimulationOptions): Settings {
  const { seed, threads, parameters, timeScheme } = options;
  return {
    seed: seed ?? model.seed ?? drawSeed(),
    threads: threads ?? model.threads ?? 1,
    backend,
    parameters: Object.freeze({ ...parameters }),
    ...(timeScheme && { timeScheme }),
  };
}

/** One that `<RandomSeed>` can hold, where 0 means none. */
export function drawSeed(): number {
  return 1 + Math.floor(Math.random() * (2 ** 31 - 1));
}
