import type { Model } from '../../model/model.js';
import { Attachable, contextOf } from '../attachment.js';
import type { Context } from '../context.js';
import type { OutputFolder } from '../output-folder.js';
import type { Hooks, Registration } from '../steppables/steppables.js';
import { decode, encode, UnsavableError } from './codec.js';
import { referencesOf } from './references.js';
import { hasPrivateMembers } from './script-data.js';
import { restoreSnapshot, takeSnapshot } from './snapshot.js';

/** A variant of the model must keep each solver in its place. */
export async function fork(
  original: Context,
  variant?: { model: Model; outputFolder: OutputFolder },
): Promise<Context> {
  const snapshot = await takeSnapshot(original);
  const { model, outputFolder } = variant ?? { model: snapshot.model, outputFolder: original.outputFolder };
  const copy = contextOf(await restoreSnapshot(classOf(original), { ...snapshot, model }, outputFolder));
  await copySteppables(original, copy);
  return copy;
}

export function classOf({ simulation }: Context): new (context: Context) => object {
  return simulation.constructor as new (context: Context) => object;
}

/** Registers a twin of each steppable, which gives it any state that has been restored for it. */
export async function copySteppables(from: Context, to: Context): Promise<void> {
  const standInFor = await from.guest?.copyTo?.(to);
  const { registered } = from.steppables;
  to.steppables.register(registered.map((one) => standInFor?.(one) ?? { ...one, steppable: twinOf(one, from, to) }));
}

/** A steppable as its original was constructed. */
function twinOf({ steppable, constructed }: Registration, from: Context, to: Context): Hooks {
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
function blankTwinOf(steppable: Hooks): Hooks {
  const Type = steppable.constructor as new () => Hooks;
  try {
    return new Type();
  } catch (cause) {
    if (Object.values(steppable).some((member) => typeof member === 'function') || hasPrivateMembers(steppable)) {
      throw new TypeError(`cannot fork ${Type.name}: give its constructor's arguments defaults`, { cause });
    }
    return Reflect.construct(Attachable, [], Type) as Hooks;
  }
}

function carried(value: unknown, from: Context, to: Context): unknown {
  const arrays: Uint8Array[] = [];
  return decode(encode(value, arrays, referencesOf(from)), arrays, referencesOf(to));
}
