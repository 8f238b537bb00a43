import { unknownName } from '../model/names.js';

/** Names that the language, consoles and test tools try on any object. */
const PROBES = /^(then|toJSON|inspect|asymmetricMatch|nodeType|length|href|\$\$typeof|@@.*|__.*__|__esModule)$/;

/**
 * An object to end a prototype chain. Only a name that misses every real member reaches it, so the others cost nothing.
 * `explain` says why reading that name is an error, or gives nothing to let it be undefined. With `writes`,
 * assigning to such a name is an error too.
 */
export function missingMemberTrap(
  explain: (name: string, owner: object) => string | undefined,
  { writes = false } = {},
): object {
  return new Proxy(
    {},
    {
      get(target, key, owner: object): unknown {
        const missing = typeof key === 'string' && !(key in target) && !PROBES.test(key);
        const problem = missing ? explain(key, owner) : undefined;
        if (problem !== undefined) throw new ReferenceError(problem);
        return Reflect.get(target, key, owner);
      },
      set(target, key, value, owner: object): boolean {
        if (writes && typeof key === 'string') throw new ReferenceError(explain(key, owner));
        return Reflect.set(target, key, value, owner);
      },
    },
  );
}

/** An object whose properties are a model's names. Reading any other name is an error that gives the nearest. */
export function namespace<Value>(kind: string, entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  const trap = missingMemberTrap((name, owner) => unknownName(kind, name, Object.keys(owner)), { writes: true });
  const names = Object.create(trap) as Record<string, Value>;
  for (const [name, value] of entries) addName(names, name, value);
  return names;
}

export function addName<Value>(names: Record<string, Value>, name: string, value: Value): void {
  Object.defineProperty(names, name, { value, enumerable: true, configurable: true });
}
