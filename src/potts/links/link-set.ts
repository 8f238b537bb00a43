import type { Point } from '../../lattice/geometry.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../copy.js';
import type { Tissue } from '../tissue.js';
import { norm, plus, ZERO } from '../vectors.js';
import { Link, type Anchor, type Spring } from './link.js';

/** A link's energy at some length, given also the length that it has now. */
export type LinkTerm = (link: Link, length: number, present: number) => number;

const NONE: readonly Link[] = [];

/** The links of one kind, oldest first. A cell's links go when it does. */
export class LinkSet {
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

  /** The number of a cell's links to cells of one type. */
  countWithType(cell: Cell, type: number): number {
    return this.of(cell).reduce((count, link) => count + Number(link.getOtherCell(cell)?.typeId === type), 0);
  }

  add(initiator: Cell, end: Cell | Anchor, spring: Spring): Link {
    const link = new Link(this, initiator, end, spring);
    this.links.add(link);
    for (const cell of link.getCellPair()) this.byCell.set(cell, [...this.of(cell), link]);
    return link;
  }

  remove(link: Link): void {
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

  /** How a sum over the links would change. */
  change(copy: Copy, term: LinkTerm): number {
    const { gainer, loser } = copy;
    let change = 0;
    for (const link of gainer === null ? NONE : this.of(gainer)) change += this.changeOf(link, copy, term);
    for (const link of loser === null ? NONE : this.of(loser)) {
      // A link between the two was counted with the gainer's.
      if (gainer === null || link.getOtherCell(loser!) !== gainer) change += this.changeOf(link, copy, term);
    }
    return change;
  }

  private changeOf(link: Link, copy: Copy, term: LinkTerm): number {
    if (!link.isPlaced()) return 0;
    const { initiator, initiated } = link;
    const span = link.span();
    const present = norm(span);
    const before = term(link, present, present);
    const { loser } = copy;
    if (loser?.volume === 1 && (loser === initiator || loser === initiated)) return -before;
    const after = this.tissue.centres.between(this.shiftOf(initiator, copy), plus(span, this.shiftOf(initiated, copy)));
    return term(link, norm(after), present) - before;
  }

  private shiftOf(cell: Cell | null, { target, gainer, loser }: Copy): Point {
    if (cell === null || (cell !== gainer && cell !== loser)) return ZERO;
    return this.tissue.centres.shift(cell, target, cell === gainer ? 1 : -1);
  }
}
