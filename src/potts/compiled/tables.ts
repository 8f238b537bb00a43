import type { Arena } from '../../lattice/arena.js';
import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { Table } from './table-access.js';

/** Copies of the arrays that a kernel reads, in the arena where it can reach them. */
export class Tables {
  private copies: Table[] = [];
  /** These are as large as the lattice and never change, so they serve one kernel after another. */
  private readonly neighbourhoods = new Map<Neighbourhood, Neighbourhood>();

  constructor(private readonly arena: Arena) {}

  /** A copy that lasts until {@link release}. */
  copy<Values extends Table>(values: Values): Values {
    const copy = this.place(values);
    this.copies.push(copy);
    return copy;
  }

  neighbourhood(original: Neighbourhood): Neighbourhood {
    let placed = this.neighbourhoods.get(original);
    placed ??= { ...original, kinds: this.place(original.kinds), steps: this.place(original.steps) };
    this.neighbourhoods.set(original, placed);
    return placed;
  }

  /** Last first, so that the next kernel gets the same addresses, and with them the same compiled code. */
  release(): void {
    for (const copy of this.copies.reverse()) this.arena.release(copy);
    this.copies = [];
  }

  private place<Values extends Table>(values: Values): Values {
    const copy = this.arena.allocate(values.constructor as Int32ArrayConstructor, values.length);
    copy.set(values);
    return copy as Table as Values;
  }
}
