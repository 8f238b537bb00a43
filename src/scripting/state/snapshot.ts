import { ModelDocument, type DocumentData } from '../../loading/document.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import type { Model } from '../../model/model.js';
import type { Progress, Settings } from '../../engine/engine.js';
import type { SimulationOptions } from '../../engine/options.js';
import { allocatingFor } from '../../engine/out-of-memory.js';
import type { WatchState } from '../accuracy/watch.js';
import type { Context } from '../context.js';
import type { OutputFolder } from '../output-folder.js';
import { prepareUnits } from '../../stability/units.js';
import { createContext } from '../set-up.js';
import type { SteeringParam } from '../steering/steering-params.js';
import { decode, encode } from './codec.js';
import { encodeScriptData, restoreScriptData } from './script-data.js';
import { restoreWorld, saveWorld, type WorldState } from '../../engine/world-state.js';

/** A whole simulation at one moment. It shares nothing that can change with the simulation, and all but `arrays` is JSON. */
export interface Snapshot {
  /** As it has been steered. */
  readonly model: Model;
  readonly document?: DocumentData;
  readonly settings: Settings;
  /** The engine's state and the scripts' data, each encoded as text that refers to `arrays` by index. */
  readonly state: string;
  readonly scripts: string;
  readonly arrays: readonly Uint8Array[];
}

interface EngineState {
  readonly progress: Progress;
  readonly world: WorldState;
  readonly steeringParams: SteeringParam[];
  readonly changedParams: Set<string>;
  readonly numericXml: Set<string>;
  readonly addedEnergies: string[];
  readonly warnings: Diagnostic[];
  /** Version 1 has none, and its checks start afresh. */
  readonly watch?: WatchState;
  readonly guest?: Uint8Array;
}

export async function takeSnapshot(context: Context): Promise<Snapshot> {
  const { engine, steeringParams } = context;
  const { steering, settings } = engine;
  if (engine.activity === 'stepping') {
    throw new Error('a simulation can be saved or forked only between steps; do it after run, or from an observer');
  }
  if (steering.pending) await steering.apply();
  const guest = await context.guest?.save();
  const state: EngineState = {
    progress: engine.progress,
    world: saveWorld(engine.world),
    steeringParams: [...steeringParams.params.values()],
    changedParams: steeringParams.changed,
    numericXml: steering.xml.numeric,
    addedEnergies: [...engine.addedEnergies.keys()],
    warnings: engine.warnings.all,
    watch: context.watch.save(),
    ...(guest && { guest }),
  };
  const arrays: Uint8Array[] = [];
  const [model, document] = [steering.model, steering.xml.document?.toData()];
  return {
    model,
    document,
    settings,
    state: encode(state, arrays),
    scripts: encodeScriptData(context, arrays),
    arrays,
  };
}

/** A new simulation of the given class in a snapshot's state, with no steppables yet. */
export async function restoreSnapshot<Made extends object>(
  Type: new (context: Context) => Made,
  { model, document, settings, state, scripts, arrays }: Snapshot,
  outputFolder: OutputFolder,
  { threads = settings.threads, backend = settings.backend }: SimulationOptions = {},
): Promise<Made> {
  if (settings.scale) await prepareUnits();
  const source = document && (await ModelDocument.fromData(document));
  const context = await allocatingFor(model, () =>
    createContext(model, source, { ...settings, threads, backend }, outputFolder),
  );
  const simulation = new Type(context);
  const { engine, steeringParams } = context;
  const saved = decode<EngineState>(state, arrays);
  engine.warnings.keep(saved.warnings);
  await allocatingFor(model, () => engine.world.configure(model));
  restoreWorld(engine.world, saved.world);
  engine.progress = saved.progress;
  if (saved.watch) context.watch.restore(saved.watch);
  engine.steering.xml.numeric = saved.numericXml;
  for (const param of saved.steeringParams) steeringParams.params.set(param.name, param);
  for (const name of saved.changedParams) steeringParams.changed.add(name);
  for (const name of saved.addedEnergies) engine.addedEnergies.set(name, null);
  if (saved.guest) context.guest = { save: () => saved.guest! };
  restoreScriptData(context, scripts, arrays);
  return simulation;
}
