// Where in CC3DML a setting stands. Given several names, the first that is present counts.

import { byPair, oneForEach, readRange, unlessEmpty, type Winner } from '../cc3dml/patterns.js';
import type { Draft } from '../cc3dml/sourced.js';
import type { Tag } from '../cc3dml/tag.js';
import type { Point } from '../lattice/geometry.js';
import type { ByType } from '../model/cell-types.js';
import { listOf } from '../model/checks.js';
import { LIMITS } from '../model/limits.js';
import type { RangeSpec } from '../model/potts.js';
import { cellType, count, number, type Scalar } from './scalars.js';
import { readAll, readBy, type Reading, type Setting, type Settings, type ValuesOf } from './setting.js';
import { byType, either, flag, has, list, object, optional, pair, type Shape } from './shape.js';

type Names = string | readonly string[];

/** The compiler cannot follow a draft of a type that is not known yet, so the reader goes unchecked. */
function derived<Value>(shape: Shape<Value>, read: (tag: Tag, reading: Reading) => unknown): Setting<Value> {
  return readBy(shape, read as Setting<Value>['read']);
}

/** `<Name>…</Name>`. With a default, a file may leave it out and the typed model may not. */
export function child<Value>(names: Names, inner: Setting<Value>): Setting<Value | undefined>;
export function child<Value>(names: Names, inner: Setting<Value>, byDefault: Draft<Value>): Setting<Value>;
export function child(names: Names, inner: Setting, byDefault?: unknown): Setting {
  return readBy(byDefault === undefined ? optional(inner) : inner, (parent, reading) => {
    const tag = parent.child(...listOf(names));
    return tag ? inner.read(tag, reading) : byDefault;
  });
}

export function requiredChild<Value>(name: string, inner: Setting<Value>): Setting<Value> {
  return readBy(inner, (parent, reading) => inner.read(parent.requiredChild(name), reading));
}

/** Within a child that only groups others, so that a missing one is the same as an empty one. */
export function section<Value>(name: string, inner: Setting<Value>): Setting<Value> {
  return readBy(inner, (parent, reading) => inner.read(parent.section(name), reading));
}

/** `Name="…"`, with a default as for {@link child}. */
export function attribute<Value>(names: Names, inner: Scalar<Value>): Setting<Value | undefined>;
export function attribute<Value>(names: Names, inner: Scalar<Value>, byDefault: Draft<Value>): Setting<Value>;
export function attribute(names: Names, inner: Scalar<unknown>, byDefault?: unknown): Setting {
  return readBy(byDefault === undefined ? optional(inner) : inner, (tag) => {
    const value = tag.attribute(...listOf(names));
    return value ? inner.parse(value) : byDefault;
  });
}

export function requiredAttribute<Value>(name: string, inner: Scalar<Value>): Setting<Value> {
  return readBy(inner, (tag) => inner.parse(tag.requiredAttribute(name)));
}

/** `<Name/>`, which turns something on, or with `value` false turns it off. */
export function toggle(name: string, value = true): Setting<boolean | undefined> {
  return readBy(optional(flag), (parent) => parent.flag(name, value));
}

/** Several settings of one element, as an object. */
export function group<Members extends Record<string, Setting>>(members: Members): Setting<ValuesOf<Members>> {
  const settings = members as unknown as Settings<ValuesOf<Members>>;
  return derived(object<ValuesOf<Members>>(settings), (tag, reading) => tag.with(readAll(settings, tag, reading)));
}

/** Every `<Name>`, as a list. */
export function each<Item>(name: string, item: Setting<Item>, bounds?: { max: number }): Setting<Item[]> {
  return readBy(list(item, bounds), (parent, reading) => parent.all(name).map((tag) => item.read(tag, reading)!));
}

/** Every `<Name CellType="…">`, under its type. */
export function eachType<Entry>(
  name: string,
  entry: Setting<Entry>,
  { by = 'CellType', winner = 'last' }: { by?: string; winner?: Winner } = {},
): Setting<ByType<Entry> | undefined> {
  return derived(optional(byType(entry)), (parent, reading) => {
    const tags = oneForEach(parent.all(name), winner, (tag) => tag.requiredAttribute(by).name().value);
    if (tags.size === 0) return undefined;
    return Object.fromEntries([...tags].map(([type, tag]) => [type, entry.read(tag, reading)]));
  });
}

const TYPES = {
  types: readBy<[string, string]>(pair(cellType), (tag) => [
    tag.requiredAttribute('Type1').name(),
    tag.requiredAttribute('Type2').name(),
  ]),
};

/** The last `<Name Type1="…" Type2="…">` for each pair of types, as a list of its `types` with further settings. */
export function eachPair<Members extends Record<string, Setting>>(
  name: string,
  members: Members,
): Setting<ValuesOf<typeof TYPES & Members>[]> {
  const entry = group<typeof TYPES & Members>({ ...TYPES, ...members });
  return derived<ValuesOf<typeof TYPES & Members>[]>(list(entry), (parent, reading) =>
    byPair(parent.all(name), 'Type').map(([tag]) => entry.read(tag, reading)),
  );
}

/** The attributes x, y and z. Without a default, a file must give each. */
export function point(coordinate: Scalar<number>, byDefault?: number): Setting<Point> {
  const along = (axis: string): Setting<number> =>
    byDefault === undefined ? requiredAttribute(axis, coordinate) : attribute(axis, coordinate, byDefault);
  return group({ x: along('x'), y: along('y'), z: along('z') });
}

export const RANGE: Shape<RangeSpec | undefined> = optional(
  either(
    has('depth'),
    object<{ depth: number }>({ depth: number({ min: 1, max: LIMITS.neighbourDepth }) }),
    object<{ order: number }>({ order: count(1, LIMITS.neighbourOrder) }),
  ),
);

/** A neighbour order or a distance; by default from `<Depth>` or `<NeighborOrder>`. */
export function range(names?: string[]): Setting<RangeSpec | undefined> {
  return readBy(RANGE, (parent) => readRange(parent, names));
}

/** A list that may be left out, and that a model holds only if its file has entries. */
export function orNone<Item>(items: Setting<Item[] | undefined>): Setting<Item[] | undefined> {
  return derived(optional(items), (tag, reading) => unlessEmpty((items.read(tag, reading) ?? []) as unknown[]));
}
