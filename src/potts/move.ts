import { add, type Value } from './staged/index.js';

/** A cell, or medium, whose slot is 0. */
export interface Owner {
  readonly slot: Value;
  readonly type: Value;
}

/** One of the two sides of a copy, with the change in its volume. */
export interface Side extends Owner {
  readonly step: 1 | -1;
}

/** A copy as staged code sees it. */
export interface Move {
  readonly source: Value;
  readonly target: Value;
  readonly gainer: Side;
  readonly loser: Side;
  /** A number that is uniform on [0, 1), and the same throughout one attempt. */
  luck(): Value;
}

/** An energy's part in the sweep, in staged code. It can read cells only from the tables of a `SweepMemory`. */
export interface Term {
  /** How much the energy would change. */
  readonly change?: (move: Move) => Value;
  /** Vetoes a copy that would otherwise be accepted. */
  readonly forbids?: (move: Move) => Value;
  /** Follows a copy that was made. */
  readonly accepted?: (move: Move) => void;
  /** Reads a site of each array as large as the lattice that `change` will, but for the cells', to warm the cache. */
  readonly footprint?: (site: Value) => Value[];
  /** It keeps something for each cluster, so that no two threads may work on one. */
  readonly joinsClusters?: boolean;
  /** Whether it reads what the listeners to copies write. They then hear of each at once, which is slower. */
  readonly readsListeners?: () => boolean;
}

export function overBothSides({ gainer, loser }: Move, termOf: (cell: Side) => Value): Value {
  return add(termOf(gainer), termOf(loser));
}
