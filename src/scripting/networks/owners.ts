import { check, type OptionRule } from '../../model/checks.js';
import { shown } from '../../model/words.js';
import { Cell } from '../../potts/cell.js';
import { Link } from '../../potts/links/link.js';
import { missingNetwork, NETWORKS_KEY, tableOf } from '../../potts/networks.js';
import { contextOf } from '../attachment.js';
import { checkedTypes } from '../fields/secretion-sites.js';
import type { Network } from './network.js';
import type { SharedNetworks } from './shared.js';
import { work } from './state.js';

export type Owner = Cell | Link | SharedNetworks;

export function nameOf(owner: Owner): string {
  return owner instanceof Cell ? `cell ${owner.id}` : owner instanceof Link ? 'a link' : 'the simulation';
}

export function checkedOwner(owner: unknown): Cell | Link {
  if (owner instanceof Cell || owner instanceof Link) return owner;
  throw new TypeError(`${owner === null ? 'medium (null)' : shown(owner)} has no networks; give a cell or a link`);
}

export const LIST: OptionRule = ['a list of numbers', (value) => Array.isArray(value) && value.every(Number.isInteger)];

export function ofTypes(api: object, types: readonly number[]): Cell[] {
  check('the cell types', types, LIST);
  const { tissue } = contextOf(api).world;
  const wanted = types.length > 0 ? checkedTypes(tissue, types) : new Set();
  return tissue.cells.filter((cell) => wanted.has(cell.type));
}

export function withIds(api: object, ids: readonly number[]): Cell[] {
  check('the cell ids', ids, LIST);
  return ids.flatMap((id) => contextOf(api).world.tissue.cellById(id) ?? []);
}

export function networksIn(owner: Owner): Record<string, Network> {
  return tableOf(owner) as Record<string, Network>;
}

export function networkIn(owner: Owner, name: string): Network {
  const table = networksIn(owner);
  if (!Object.hasOwn(table, name)) throw missingNetwork(nameOf(owner), name, table);
  return table[name];
}

export function give(owner: Owner, name: string, network: Network): void {
  refuseLent(owner, name);
  owner.dict[NETWORKS_KEY] = { ...(owner.dict[NETWORKS_KEY] as object | undefined), [name]: network };
}

export function takeAway(owner: Owner, name: string): void {
  refuseLent(owner, name);
  const table = owner.dict[NETWORKS_KEY] as Record<string, Network> | undefined;
  if (table) delete table[name];
}

function refuseLent(owner: Owner, name: string): void {
  if (Object.hasOwn(tableOf(owner), name) && !Object.hasOwn((owner.dict[NETWORKS_KEY] ?? {}) as object, name)) {
    throw new TypeError(
      `the network "${name}" of ${nameOf(owner)} is the project's Python's; replace or delete it there`,
    );
  }
}

export function stepAll(owners: readonly Owner[]): void {
  const entriesOf = (owner: Owner): [string, Network][] => Object.entries(networksIn(owner));
  const states = new Set(owners.flatMap((owner) => entriesOf(owner).map(([, network]) => network.state)));
  work(1, [...states], (state) => {
    const entryIn = (owner: Owner): [string, Network] | undefined =>
      entriesOf(owner).find(([, one]) => one.state === state);
    const owner = owners.find(entryIn)!;
    return `the network "${entryIn(owner)![0]}" of ${nameOf(owner)}`;
  });
}
