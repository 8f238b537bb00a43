/** Work that is done, unless it is a promise. On a small model, awaiting what is done takes much of a step. */
export type Pending = void | Promise<void>;

/** Calls for each item once the call before has ended. It gives a promise only if a call does. */
export function inTurn<Item>(items: readonly Item[], call: (item: Item) => Pending, from = 0): Pending {
  for (let i = from; i < items.length; i++) {
    const pending = call(items[i]);
    if (pending) return pending.then(() => inTurn(items, call, i + 1));
  }
}

/** Goes on once some work has ended. */
export function after(pending: Pending, next: () => Pending): Pending {
  return pending ? pending.then(next) : next();
}

/** A `finally` for work that may be pending. */
export function lastly(work: () => Pending, last: () => void): Pending {
  let pending: Pending = undefined;
  try {
    pending = work();
  } finally {
    if (!pending) last();
  }
  return pending ? pending.finally(last) : undefined;
}
