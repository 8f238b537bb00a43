import type { Point } from '../lattice/geometry.js';
import type { RangeSpec } from '../model/potts.js';
import type { Draft, Parts, Sourced } from './sourced.js';
import type { Tag } from './tag.js';

/** Keeps the first of the tags that share a key, and warns of the others. */
export function firstOfEach(tags: readonly Tag[], keyOf: (tag: Tag) => string): Map<string, Tag> {
  const first = new Map<string, Tag>();
  for (const tag of tags) {
    const key = keyOf(tag);
    const earlier = first.get(key);
    if (earlier) tag.overruledBy(earlier);
    else first.set(key, tag);
  }
  return first;
}

/** An entry for each tag under the cell type that its attribute names, or nothing if there are no tags. */
export function byType<Entry>(
  tags: readonly Tag[],
  attribute: string,
  read: (tag: Tag) => Entry,
): Record<string, Sourced<Entry>> | undefined {
  const first = firstOfEach(tags, (tag) => tag.requiredAttribute(attribute).name().value);
  if (first.size === 0) return undefined;
  return Object.fromEntries([...first].map(([type, tag]) => [type, tag.with(read(tag))]));
}

export function numberByType(tags: readonly Tag[], attribute: string): Record<string, Sourced<number>> | undefined {
  return byType(tags, attribute, (tag) => tag.value.number().value);
}

/** The first tag for each unordered pair of names, which stand in the attributes `<stem>1` and `<stem>2`. */
export function byPair(tags: readonly Tag[], stem: string): [Tag, [Sourced<string>, Sourced<string>]][] {
  const nameIn = (tag: Tag, end: number): Sourced<string> => tag.requiredAttribute(`${stem}${end}`).name();
  const pairs = new Map<Tag, [Sourced<string>, Sourced<string>]>(
    tags.map((tag) => [tag, [nameIn(tag, 1), nameIn(tag, 2)]]),
  );
  const keyOf = (tag: Tag): string =>
    JSON.stringify(
      pairs
        .get(tag)
        ?.map(({ value }) => value)
        .sort(),
    );
  const first = new Set(firstOfEach(tags, keyOf).values());
  return [...pairs].filter(([tag]) => first.has(tag));
}

/** The attributes x, y and z. Without a default, each is required. */
export function readPoint(tag: Tag, byDefault?: number): Sourced<Parts<Point>> {
  const coordinate = (axis: string): Draft<number> =>
    byDefault === undefined ? tag.requiredAttribute(axis).number() : (tag.attribute(axis)?.number() ?? byDefault);
  return tag.with({ x: coordinate('x'), y: coordinate('y'), z: coordinate('z') });
}

/** A neighbour order or a distance, from the first of the named children that is present. */
export function readRange(parent: Tag, names = ['Depth', 'NeighborOrder']): Draft<RangeSpec> | undefined {
  const tag = parent.child(...names);
  if (!tag) return undefined;
  return tag.name === 'NeighborOrder' ? { order: tag.value.number() } : { depth: tag.value.number() };
}

/** The list, or nothing if it is empty, so that a model holds only what its file said. */
export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
