import type { ModelPath } from '../../model/diagnostics.js';

/** One value of a model replaced; `undefined` removes it. */
export interface Change {
  readonly path: ModelPath;
  readonly value: unknown;
}

type Branch = Record<string | number, unknown>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

/** Names from a model may be any text, so inherited members must not show through. */
const own = (branch: Branch, key: string | number): unknown => (Object.hasOwn(branch, key) ? branch[key] : undefined);

export function valueAt(root: unknown, path: ModelPath): unknown {
  return path.reduce((value, key) => (isBranch(value) ? own(value, key) : undefined), root);
}

/** The smallest changes that turn `before` into `after`. */
export function changesBetween(before: unknown, after: unknown, path: ModelPath = []): Change[] {
  if (Object.is(before, after)) return [];
  if (!isBranch(before) || !isBranch(after)) return [{ path, value: after }];
  if (Array.isArray(before) || Array.isArray(after)) {
    if (before.length !== after.length) return [{ path, value: after }];
    return (after as unknown as unknown[]).flatMap((item, i) =>
      item === before[i] ? [] : changesBetween(before[i], item, [...path, i]),
    );
  }
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => changesBetween(own(before, key), own(after, key), [...path, key]));
}

export function isSame(a: unknown, b: unknown): boolean {
  return changesBetween(a, b).length === 0;
}

/** A copy with the changes made. It shares all that they do not touch. */
export function withChanges<Root>(root: Root, changes: readonly Change[]): Root {
  return changes.reduce((result, { path, value }) => withValue(result, path, value) as Root, root);
}

function withValue(root: unknown, [key, ...rest]: ModelPath, value: unknown): unknown {
  if (key === undefined) return value;
  const branch = isBranch(root) ? root : ((typeof key === 'number' ? [] : {}) as Branch);
  const child = withValue(own(branch, key), rest, value);
  if (Array.isArray(branch)) return Object.assign([...(branch as unknown[])], { [key]: child });
  return Object.fromEntries(Object.entries({ ...branch, [key]: child }).filter(([, kept]) => kept !== undefined));
}

/** Freezes a model in place, so that a change which steering would not see is an error. */
export function frozen<Root>(root: Root): Root {
  if (!isBranch(root) || Object.isFrozen(root)) return root;
  for (const value of Object.values(root)) frozen(value);
  return Object.freeze(root);
}
