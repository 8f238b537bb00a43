import type { RangeSpec } from '../model/potts.js';
import type { Draft, Sourced } from './sourced.js';
import type { Tag } from './tag.js';

/** Which of several entries for one key counts. In CompuCell3D it is the first in a solver and the last in an energy. */
export type Winner = 'first' | 'last';

/** Keeps one tag for each key, and warns of the others. */
export function oneForEach(tags: readonly Tag[], winner: Winner, keyOf: (tag: Tag) => string): Map<string, Tag> {
  const kept = new Map<string, Tag>();
  for (const tag of tags) {
    const key = keyOf(tag);
    const earlier = kept.get(key) ?? tag;
    const [counted, other] = winner === 'first' ? [earlier, tag] : [tag, earlier];
    if (other !== counted) other.overruledBy(counted);
    kept.set(key, counted);
  }
  return kept;
}

type Pair = [Sourced<string>, Sourced<string>];

/** The last tag for each unordered pair of names, which stand in the attributes `<stem>1` and `<stem>2`. */
export function byPair(tags: readonly Tag[], stem: string): [Tag, Pair][] {
  const pairOf = (tag: Tag): Pair => [
    tag.requiredAttribute(`${stem}1`).name(),
    tag.requiredAttribute(`${stem}2`).name(),
  ];
  const pairs = new Map(tags.map((tag) => [tag, pairOf(tag)]));
  const keyOf = (tag: Tag): string => {
    const names = pairs.get(tag)?.map(({ value }) => value);
    return JSON.stringify(names?.sort());
  };
  const kept = new Set(oneForEach(tags, 'last', keyOf).values());
  return [...pairs].filter(([tag]) => kept.has(tag));
}

/** A neighbour order or a distance, from the first of the named children that is present. */
export function readRange(parent: Tag, names = ['Depth', 'NeighborOrder']): Draft<RangeSpec> | undefined {
  const tag = parent.child(...names);
  if (!tag) return undefined;
  return tag.name.endsWith('Order') ? { order: tag.value.number() } : { depth: tag.value.number() };
}

/** The list, or nothing if it is empty, so that a model holds only what its file said. */
export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
