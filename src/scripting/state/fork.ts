import type { Model } from '../../model/model.js';
import { ENGINE } from '../api/lattice-api.js';
import type { Engine } from '../../engine/engine.js';
import type { OutputFolder } from '../output-folder.js';
import { MitosisSteppableBase } from '../steppables/mitosis-steppable.js';
import { SteppableBasePy } from '../steppables/steppable.js';
import type { Registration } from '../steppables/steppables.js';
import type { BaseSimulation } from '../simulation.js';
import { decode, encode, UnsavableError } from './codec.js';
import { hasPrivateMembers } from './private-members.js';
import { referencesOf } from './references.js';
import { restoreSnapshot, takeSnapshot } from './snapshot.js';

/** A variant of the model must keep each solver in its place. */
export async function fork<Made extends BaseSimulation>(
  original: Made,
  variant?: { model: Model; outputFolder: OutputFolder },
): Promise<Made> {
  const engine = original[ENGINE];
  const Type = original.constructor as new (engine: Engine) => Made;
  const snapshot = await takeSnapshot(engine);
  const { model, outputFolder } = variant ?? { model: snapshot.model, outputFolder: engine.outputFolder };
  const copy = await restoreSnapshot(Type, { ...snapshot, model }, outputFolder);
  copy.register(engine.steppables.registered.map((one) => twinOf(one, engine, copy[ENGINE])));
  return copy;
}

/** A steppable as its original was constructed. Registering it gives it the saved state. */
export function twinOf({ steppable, constructed }: Registration, from: Engine, to: Engine): SteppableBasePy {
  const twin = blankTwinOf(steppable);
  const made = new Map(Object.entries(twin));
  // A steppable's own hook need not save what its constructor was given.
  for (const [key, value] of steppable.saveState ? Object.entries(steppable) : constructed) {
    try {
      Reflect.set(
        twin,
        key,
        typeof value === 'object' || typeof value === 'function' ? carried(value, from, to) : value,
      );
    } catch (error) {
      if (!(error instanceof UnsavableError)) throw error;
      // An arrow function that the constructor made is bound to the twin, as it should be.
      Reflect.set(twin, key, made.get(key) ?? value);
    }
  }
  return twin;
}

/** The constructor's arguments are not known. If it cannot do without them, only the library's part is constructed. */
function blankTwinOf(steppable: SteppableBasePy): SteppableBasePy {
  const Type = steppable.constructor as new () => SteppableBasePy;
  try {
    return new Type();
  } catch (cause) {
    if (Object.values(steppable).some((member) => typeof member === 'function') || hasPrivateMembers(steppable)) {
      throw new TypeError(`cannot fork ${Type.name}: give its constructor's arguments defaults`, { cause });
    }
    const Base = steppable instanceof MitosisSteppableBase ? MitosisSteppableBase : SteppableBasePy;
    return Reflect.construct(Base, [], Type) as SteppableBasePy;
  }
}

function carried(value: unknown, from: Engine, to: Engine): unknown {
  const arrays: Uint8Array[] = [];
  return decode(encode(value, arrays, referencesOf(from)), arrays, referencesOf(to));
}
