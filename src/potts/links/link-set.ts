import type { Cell } from '../cell.js';
import type { Tissue } from '../tissue.js';
import { Link, type Anchor, type Spring } from './link.js';

const NONE: readonly Link[] = [];

/** The links of one kind, oldest first. A cell's links go when it does. */
export class LinkSet {
  /** Moves whenever a link is made, deleted or changed. */
  revision = 0;
  private readonly links = new Set<Link>();
  private readonly byCell = new Map<Cell, readonly Link[]>();

  constructor(
    readonly tissue: Tissue,
    private readonly kind: string,
  ) {
    tissue.cellRemoved.add((cell) => this.removeAllOf(cell));
  }

  /** Called when a script gives a link its own lambda or target. */
  noteOwnValues(): void {
    this.tissue.note(this.kind);
  }

  get size(): number {
    return this.links.size;
  }

  get all(): Link[] {
    return [...this.links];
  }

  /** The array never changes, so a caller may add and remove links while it reads. */
  of(cell: Cell): readonly Link[] {
    return this.byCell.get(cell) ?? NONE;
  }

  between(a: Cell, b: Cell): Link | null {
    return this.of(a).find((link) => link.getOtherCell(a) === b) ?? null;
  }

  add(initiator: Cell, end: Cell | Anchor, spring: Spring): Link {
    const link = new Link(this, initiator, end, spring);
    this.revision++;
    this.links.add(link);
    for (const cell of link.getCellPair()) this.byCell.set(cell, [...this.of(cell), link]);
    return link;
  }

  remove(link: Link): void {
    this.revision++;
    this.links.delete(link);
    for (const cell of link.getCellPair()) {
      const others = this.of(cell).filter((other) => other !== link);
      if (others.length > 0) this.byCell.set(cell, others);
      else this.byCell.delete(cell);
    }
  }

  removeAllOf(cell: Cell): void {
    for (const link of this.of(cell)) this.remove(link);
  }
}
