import type { Point } from '../../lattice/geometry.js';
import { finite } from '../../model/checks.js';
import type { Cell } from '../cell.js';
import { guardAttributes } from '../guard-attributes.js';
import { networksOf, tableOf, type Networks } from '../networks.js';
import { norm } from '../vectors.js';
import type { LinkSet } from './link-set.js';

/** A link's own constants. */
export interface Spring {
  lambda: number;
  target: number;
  /** A longer link breaks. */
  max: number;
}

/** What a link remembers of how it was made. No energy reads it. */
export interface Provenance {
  step: number;
  activationEnergy: number;
  maxJunctions: number;
  order: number;
}

/** A fixed end for a link. Its id tells it from the cell's other anchors. */
export interface Anchor {
  readonly id: number;
  point: Point;
}

export const DEFAULT_MAX_DISTANCE = 100000;

/** A spring from a cell's centre of mass to another's, or to a fixed point. */
export class Link {
  /** @internal */
  readonly spring: Readonly<Spring>;
  /** @internal */
  readonly anchor: Anchor | null;
  /** @internal */
  readonly set: LinkSet;
  /** @internal */
  readonly provenance: Provenance;
  readonly #initiator: Cell;
  readonly #initiated: Cell | null;
  readonly #dict = {};

  /** @internal */
  constructor(set: LinkSet, initiator: Cell, end: Cell | Anchor, { lambda, target, max }: Spring) {
    this.set = set;
    this.spring = { lambda, target, max };
    this.provenance = { step: set.tissue.stepsDone(), activationEnergy: 0, maxJunctions: 0, order: 0 };
    this.#initiator = initiator;
    [this.#initiated, this.anchor] = 'point' in end ? [null, end] : [end, null];
  }

  /** The cell that made the link. */
  get initiator(): Cell {
    return this.#initiator;
  }

  /** The cell at the other end, or `null` for an anchor. */
  get initiated(): Cell | null {
    return this.#initiated;
  }

  /** Room for a script's own data about the link. */
  get dict(): Cell['dict'] {
    return this.#dict;
  }

  /** Its reaction networks. */
  get sbml(): Networks {
    return networksOf('a link', () => tableOf(this));
  }

  /** The same as `getDistance()`. */
  get length(): number {
    return this.getDistance();
  }

  /** The same as `getTension()`. */
  get tension(): number {
    return this.getTension();
  }

  /** The same as `getCellPair()`. */
  get cellPair(): Cell[] {
    return this.getCellPair();
  }

  /** The two cells, the initiator first; for an anchor, its one cell. */
  getCellPair(): Cell[] {
    return this.#initiated ? [this.#initiator, this.#initiated] : [this.#initiator];
  }

  /** The cell at the far end from this one, or `null` for an anchor. */
  getOtherCell(cell: Cell): Cell | null {
    if (cell === this.#initiator) return this.#initiated;
    if (cell === this.#initiated) return this.#initiator;
    throw new RangeError('that cell is at neither end of this link; give one of link.getCellPair()');
  }

  /** The present length, by the shortest way round a periodic lattice. */
  getDistance(): number {
    return norm(this.span());
  }

  /** Lambda times the length beyond the target. */
  getTension(): number {
    return this.spring.lambda * (this.getDistance() - this.spring.target);
  }

  /** The stiffness. */
  getLambdaDistance(): number {
    return this.spring.lambda;
  }

  /** Sets the stiffness. Between cells it counts only if the plugin is `<Local/>`. */
  setLambdaDistance(lambda: number): void {
    this.retune({ lambda: finite("a link's lambda", lambda) });
    this.set.noteOwnValues();
  }

  /** The length at rest. */
  getTargetDistance(): number {
    return this.spring.target;
  }

  /** Sets the length at rest. Between cells it counts only if the plugin is `<Local/>`. */
  setTargetDistance(distance: number): void {
    this.retune({ target: finite("a link's target distance", distance) });
    this.set.noteOwnValues();
  }

  /** The length beyond which the link breaks. */
  getMaxDistance(): number {
    return this.spring.max;
  }

  /** Sets the length beyond which the link breaks. */
  setMaxDistance(distance: number): void {
    this.retune({ max: finite("a link's maximum distance", distance) });
  }

  /** The step in which it was made. */
  getInitMCS(): number {
    return this.provenance.step;
  }

  /** That of the rule that made it; 0 if a script did. */
  getActivationEnergy(): number {
    return this.provenance.activationEnergy;
  }

  /** Changes only what `getActivationEnergy` gives, since the link exists already. */
  setActivationEnergy(energy: number): void {
    this.provenance.activationEnergy = finite("a link's activation energy", energy);
  }

  /** That of the rule that made it; 0 if a script did. */
  getMaxNumberOfJunctions(): number {
    return this.provenance.maxJunctions;
  }

  /** Changes only what `getMaxNumberOfJunctions` gives: the limit is the plugin's. */
  setMaxNumberOfJunctions(count: number): void {
    this.provenance.maxJunctions = finite("a link's number of junctions", count);
  }

  /** The neighbour order within which it formed; 0 if a script made it. */
  getNeighborOrder(): number {
    return this.provenance.order;
  }

  /** Changes only what `getNeighborOrder` gives. */
  setNeighborOrder(order: number): void {
    this.provenance.order = finite("a link's neighbour order", order);
  }

  /** Whether it leads to a fixed point. */
  isAnchor(): boolean {
    return this.anchor !== null;
  }

  /** What tells an anchor from the others. */
  getAnchorId(): number {
    return this.checkedAnchor().id;
  }

  /** An anchor's fixed end. */
  getAnchorPoint(): [x: number, y: number, z: number] {
    const { x, y, z } = this.checkedAnchor().point;
    return [x, y, z];
  }

  /** Moves an anchor's fixed end. */
  setAnchorPoint([x, y, z = 0]: readonly number[]): void {
    this.checkedAnchor().point = anchorPoint(x, y, z);
    this.set.revision++;
  }

  /** @internal */
  retune(spring: Partial<Spring>): void {
    Object.assign(this.spring, spring);
    this.set.revision++;
  }

  /**
   * The vector from the initiator's centre to the other end.
   * @internal
   */
  span(): Point {
    const { centres } = this.set.tissue;
    return centres.between(centres.of(this.#initiator), this.anchor?.point ?? centres.of(this.#initiated!));
  }

  /**
   * False while a script has yet to give one of its cells any sites.
   * @internal
   */
  isPlaced(): boolean {
    return this.#initiator.volume > 0 && this.#initiated?.volume !== 0;
  }

  private checkedAnchor(): Anchor {
    if (this.anchor) return this.anchor;
    throw new TypeError('this link joins two cells, so it has no anchor');
  }
}

guardAttributes(Link.prototype, 'link');

/** @internal */
export function anchorPoint(x: unknown, y: unknown, z: unknown): Point {
  return { x: finite("an anchor's x", x), y: finite("an anchor's y", y), z: finite("an anchor's z", z) };
}
