import type { Model } from '../../model/model.js';
import type { State } from '../../stability/subject.js';
import { ScriptWorld } from '../world.js';

/** The cells and values with which a valid model starts, without its scripts. */
export async function initialState(model: Model): Promise<State> {
  const settings = { seed: model.seed ?? 1, threads: 1, backend: 'js' } as const;
  // Whatever laying them out would warn of, a run does.
  const world = new ScriptWorld(model, {
    settings,
    warn() {},
    inOwnForm: (message: string) => message,
    stepsDone: () => 0,
  });
  await world.configure(model);
  world.initialize();
  return world.state;
}
