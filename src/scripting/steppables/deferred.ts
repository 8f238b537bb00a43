import { LatticeApi } from '../api/lattice-api.js';
import type { Engine } from '../../engine/engine.js';

/** `restored` says that a snapshot has made the thing already, so it must be found and not emptied. */
type Maker<Made> = (engine: Engine, restored: boolean) => Made;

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
  const engine = LatticeApi.engineOf(owner);
  if (engine) return make(engine, false);
  const placeholder = new Proxy({}, { get: tooEarly, set: tooEarly });
  requests.set(owner, [...(requests.get(owner) ?? []), { make, placeholder }]);
  return placeholder as Made;
}

export function fulfilRequests(owner: object, engine: Engine, restored: boolean): void {
  for (const { make, placeholder } of requests.get(owner) ?? []) {
    const made = make(engine, restored);
    for (const [key, value] of Object.entries(owner)) if (value === placeholder) Reflect.set(owner, key, made);
  }
  requests.delete(owner);
}

function tooEarly(): never {
  throw new Error('what a constructor makes can be used from start() on, through a member or field.NAME');
}
