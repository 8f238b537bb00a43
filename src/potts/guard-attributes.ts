import { nearestName } from '../model/names.js';

/**
 * Makes it an error to assign to a read-only or misspelt attribute, or to use a Python spelling. JavaScript would
 * quietly add a property that nothing reads. `lacking` says why each of some other names cannot be read.
 */
export function guardAttributes(prototype: object, kind: string, lacking: Readonly<Record<string, string>> = {}): void {
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const unknown = (name: string): TypeError => {
    const names = Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
    const hint = names.includes('dict') ? ` Data of your own goes in ${kind}.dict.` : '';
    return new TypeError(`a ${kind} has no attribute ${name}; did you mean ${nearestName(name, names)}?${hint}`);
  };

  for (const [name, member] of members) {
    if (!('get' in member) || member.set !== undefined) continue;
    const set = (): never => {
      throw readOnly(kind, name);
    };
    Object.defineProperty(prototype, name, { ...member, set });
  }

  // Only lookups that miss every real member reach the end of the prototype chain.
  const trap: ProxyHandler<object> = {
    get(target, key, receiver): unknown {
      if (typeof key === 'string' && Object.hasOwn(lacking, key)) throw new TypeError(`${kind}.${key} ${lacking[key]}`);
      if (typeof key === 'string' && /^[a-z]+(_[a-z\d]+)+$/i.test(key)) throw unknown(key);
      return Reflect.get(target, key, receiver);
    },
    set(target, key, value, receiver): boolean {
      if (typeof key === 'string') throw unknown(key);
      return Reflect.set(target, key, value, receiver);
    },
  };
  Object.setPrototypeOf(prototype, new Proxy({}, trap));
}

export function readOnly(kind: string, name: string): TypeError {
  return new TypeError(`${kind}.${name} can be read but not assigned`);
}
