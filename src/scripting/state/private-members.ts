type Class = new () => object;

/** The steppable classes that are ours. Their private members hold nothing that must be saved. */
export const LIBRARY_CLASSES = new Set<unknown>([Object, Function.prototype]);

/** A `#name` that is used as a value, not called. Nothing but a class's text shows that it has any. */
const PRIVATE_VALUE = /\bthis\.#[\w$]+(?![\w$]|\s*\()/;

/** Whether a steppable keeps state that only its own code can read. */
export function hasPrivateMembers(steppable: object): boolean {
  return ancestryOf(steppable).own.some((type) => PRIVATE_VALUE.test(String(type)));
}

/** A steppable's classes that its author wrote, and the library's class that they extend. */
export function ancestryOf(steppable: object): { own: Class[]; base: Class } {
  const own: Class[] = [];
  let base = steppable.constructor as Class;
  for (; !LIBRARY_CLASSES.has(base); base = Object.getPrototypeOf(base) as Class) own.push(base);
  return { own, base };
}
