import { finite } from '../../model/checks.js';
import { unknownName } from '../../model/names.js';
import { isProbe, shownAs, type NetworkValues } from '../../potts/networks.js';
import { TIME } from './calculator.js';
import type { State } from './state.js';

const owners = new WeakMap<object, State>();

/** The state whose values these are, if they are a network's. */
export function stateOf(values: unknown): State | undefined {
  return owners.get(values as object);
}

/** A network's values as the members of an object. */
export function valuesOf(state: State): NetworkValues {
  if (!state.values) owners.set((state.values = proxyFor(state)), state);
  return state.values;
}

function proxyFor(state: State): NetworkValues {
  const { names, computed } = state.kinetics;
  const contents = (): object => Object.fromEntries(names.map((name) => [name, read(state, name)]));
  const has = (key: string | symbol): boolean =>
    typeof key === 'string' &&
    (state.family.slots.has(key) || state.family.concentrations.has(key) || computed.includes(key));
  return new Proxy(shownAs(contents), {
    get: (target, key): unknown => (isProbe(key) && !has(key) ? Reflect.get(target, key) : read(state, key as string)),
    set(_, key, value): boolean {
      write(state, String(key), value);
      return true;
    },
    has: (_, key) => has(key),
    // Only what can be set, so that one network's values can be the initial conditions of another.
    ownKeys: () => names,
    getOwnPropertyDescriptor: (_, key) =>
      has(key) ? { enumerable: true, configurable: true, writable: true } : undefined,
  });
}

function read(state: State, name: string): number {
  const { numbers, family, kinetics } = state;
  const slot = family.slots.get(name);
  if (slot !== undefined) return numbers[slot];
  const concentration = family.concentrations.get(name);
  if (concentration) return numbers[concentration[0]] / numbers[concentration[1]];
  if (name === 'time') return numbers[TIME];
  // Whether there is an `S'`, an `init(S)` or the like is for libroadrunner to say.
  if (kinetics.computed.includes(name) || /\W/.test(name)) return state.computed(name);
  throw unknown(state, name);
}

export function write(state: State, name: string, value: unknown): void {
  const { numbers, family } = state;
  const slot = family.slots.get(name);
  if (slot !== undefined) return state.write(slot, finite(name, value));
  const concentration = family.concentrations.get(name);
  if (concentration) return state.write(concentration[0], finite(name, value) * numbers[concentration[1]]);
  if (name === 'time') return state.write(TIME, finite(name, value));
  read(state, name);
  const amount = family.slots.get(name.slice(1, -1));
  if (name.startsWith('[') && amount !== undefined) {
    throw new TypeError(`${name} is in a compartment that a rule sizes; set its amount, ${name.slice(1, -1)}`);
  }
  throw new TypeError(`${name} cannot be set, since the model computes it; set what it is computed from`);
}

function unknown({ kinetics }: State, name: string): RangeError {
  const known = [...kinetics.names, ...kinetics.computed].filter((each) => each !== 'default_compartment');
  return new RangeError(unknownName('value of a network', name, known));
}
