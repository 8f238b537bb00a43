/** Work that is done, unless it is a promise. On a small model, awaiting what is done takes much of a step. */
export type Pending = void | Promise<void>;

/** Calls for each item once the call before has ended. It gives a promise only if a call does. */
export function inTurn<Item>(items: readonly Item[], call: (item: Item) => Pending, from = 0): Pending {
  for (let i = from; i < items.length; i++) {
    const pending = call(items[i]);
    if (pending) return pending.then(() => inTurn(items, call, i + 1));
  }
}
