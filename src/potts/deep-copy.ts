import { SiteIndexed } from '../lattice/site-indexed.js';
import { Cell } from './cell.js';
import { Link } from './links/link.js';

/** The method of an object that makes its own copy. */
export const COPY = Symbol('copy');

/**
 * A copy that shares nothing with the original but cells, links, fields and functions. Unlike `structuredClone`,
 * it accepts those, and an instance of a script's class stays one.
 */
export function deepCopy<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Cell || value instanceof Link || value instanceof SiteIndexed) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  if (COPY in value) return copies.set(value, (value[COPY] as () => Value)()).get(value) as Value;
  const copy = blankOf(value);
  copies.set(value, copy);
  fill(copy, value, (part) => deepCopy(part, copies));
  return copy as Value;
}

/** By name, since `instanceof` misses an object made in a notebook's own context. */
function kindOf(value: object): string {
  return ArrayBuffer.isView(value) ? 'View' : Object.prototype.toString.call(value).slice('[object '.length, -1);
}

const FLAT_KINDS = ['View', 'ArrayBuffer', 'Date', 'RegExp'];

function blankOf(value: object): object {
  const kind = kindOf(value);
  if (FLAT_KINDS.includes(kind)) return structuredClone(value);
  const blank = kind === 'Map' ? new Map() : kind === 'Set' ? new Set() : kind === 'Array' ? [] : {};
  return Object.setPrototypeOf(blank, Object.getPrototypeOf(value) as object | null) as object;
}

function fill(copy: object, original: object, copyOf: (part: unknown) => unknown): void {
  const kind = kindOf(original);
  if (FLAT_KINDS.includes(kind)) return;
  if (kind === 'Map')
    (original as Map<unknown, unknown>).forEach((item, key) =>
      (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(item)),
    );
  if (kind === 'Set') (original as Set<unknown>).forEach((item) => (copy as Set<unknown>).add(copyOf(item)));
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(original))) {
    Object.defineProperty(copy, key, 'value' in member ? { ...member, value: copyOf(member.value) } : member);
  }
}

/** Like `Object.assign`, but a key such as `__proto__` is only a key. */
export function copyEntries(from: object, to: object): void {
  Object.defineProperties(to, Object.getOwnPropertyDescriptors(from));
}
