// How `cell.sbml` and `link.sbml` find a reaction network. What a network does is the scripting layer's business.

import { unknownName } from '../model/names.js';

/** A network's values by name: `S` is a species' amount and `'[S]'` its concentration. An unknown name is an error. */
export type NetworkValues = Record<string, number>;

/** Networks by name. An unknown name is an error, so ask with `'name' in cell.sbml` where one may be missing. */
export type Networks = Readonly<Record<string, NetworkValues>>;

/** @internal */
export type NetworkTable = Record<string, { readonly values: NetworkValues }>;

/**
 * The key of a `dict` under which its owner's networks are, as in CompuCell3D. So they are copied and saved with it.
 * @internal
 */
export const NETWORKS_KEY = 'SBMLSolver';

/**
 * The networks that a project's Python keeps for a cell or a link. They are Python's to copy and save.
 * @internal
 */
export const lentNetworks = new WeakMap<object, () => NetworkTable | undefined>();

/** What tools look for on any object, to learn what kind it is. */
const PROBES = new Set(['then', 'toJSON', 'constructor', 'asymmetricMatch', 'nodeType']);

/** @internal */
export function isProbe(key: string | symbol): key is symbol {
  return typeof key === 'symbol' || PROBES.has(key);
}

/**
 * An object that shows as what `contents` gives, for a proxy whose target has nothing to show.
 * @internal
 */
export function shownAs(contents: () => object): Record<string, never> {
  return Object.create({ [Symbol.for('nodejs.util.inspect.custom')]: contents }) as Record<string, never>;
}

/** @internal */
export function tableOf(owner: { readonly dict: Record<string, unknown> }): NetworkTable {
  const own = owner.dict[NETWORKS_KEY] as NetworkTable | undefined;
  const lent = lentNetworks.get(owner)?.();
  return own && lent ? { ...lent, ...own } : (own ?? lent ?? {});
}

/** @internal */
export function missingNetwork(owner: string, name: string, table: NetworkTable): RangeError {
  const known = Object.keys(table);
  if (known.length > 0) return new RangeError(`${owner}: ${unknownName('network', name, known)}`);
  return new RangeError(`${owner} has no network "${name}"; add one first, as with addAntimonyToCell`);
}

/** @internal */
export function networksOf(owner: string, table: () => NetworkTable): Networks {
  const networks: Networks = new Proxy(
    shownAs(() => ({ ...networks })),
    {
      get(target, key): unknown {
        const all = table();
        if (Object.hasOwn(all, key)) return all[key as string].values;
        if (isProbe(key)) return Reflect.get(target, key);
        throw missingNetwork(owner, key, all);
      },
      set(_, key): never {
        throw new TypeError(`sbml.${String(key)} cannot be assigned; set its values, or add a network of that name`);
      },
      deleteProperty(): never {
        throw new TypeError('a network is deleted with deleteSbmlFromCell and its relatives');
      },
      has: (_, key) => Object.hasOwn(table(), key),
      ownKeys: () => Object.keys(table()),
      getOwnPropertyDescriptor: (_, key) => (key in networks ? { enumerable: true, configurable: true } : undefined),
    },
  );
  return networks;
}
