import type { Context } from './context.js';

/** A simulation or a steppable. Its context is private, so that no member of a script can hide it or be saved with it. */
export abstract class Attachable {
  #context: Context | undefined;

  /** @internal */
  static contextIfAny(owner: object): Context | undefined {
    return #context in owner ? owner.#context : undefined;
  }

  /** @internal */
  static setContext(owner: object, context: Context): void {
    if (#context in owner) owner.#context = context;
  }
}

/** The way from a simulation or a steppable to all that it acts on. */
export function contextOf(owner: object): Context {
  return Attachable.contextIfAny(owner) ?? notRegistered();
}

function notRegistered(): never {
  throw new Error('a steppable has no lattice until it is registered; move this from the constructor to start()');
}

/** `restored` says that a snapshot has made the thing already, so it must be found and not emptied. */
type Maker<Made> = (context: Context, restored: boolean) => Made;

interface Request {
  readonly make: Maker<object>;
  readonly placeholder: object;
}

const requests = new WeakMap<object, Request[]>();

/**
 * Makes something that needs the simulation. Python scripts ask for extra fields in their constructors, where there is
 * none yet; they get a placeholder, and a member that holds it is given the real thing on registration.
 */
export function whenRegistered<Made extends object>(owner: object, make: Maker<Made>): Made {
  const context = Attachable.contextIfAny(owner);
  if (context) return make(context, false);
  const placeholder = new Proxy({}, { get: tooEarly, set: tooEarly });
  requests.set(owner, [...(requests.get(owner) ?? []), { make, placeholder }]);
  return placeholder as Made;
}

/** Ties an owner to a context, and makes what its constructor asked for. */
export function attach(owner: object, context: Context, restored = false): void {
  Attachable.setContext(owner, context);
  for (const { make, placeholder } of requests.get(owner) ?? []) {
    const made = make(context, restored);
    for (const [key, value] of Object.entries(owner)) if (value === placeholder) Reflect.set(owner, key, made);
  }
  requests.delete(owner);
}

function tooEarly(): never {
  throw new Error('what a constructor makes can be used from start() on, through a member or field.NAME');
}
