import type { Cell } from '../cell.js';
import type { Link } from './link.js';

/** A FocalPointPlasticity link as one of its cells sees it. To change it, use the link or the plugin. */
export interface LinkData<Neighbour = Cell> {
  /** The cell at the other end; `null` for an anchor. */
  readonly neighborAddress: Neighbour;
  /** The stiffness. */
  readonly lambdaDistance: number;
  /** The length at rest. */
  readonly targetDistance: number;
  /** The length beyond which it breaks. */
  readonly maxDistance: number;
  /** That of the rule that made it. */
  readonly activationEnergy: number;
  /** That of the rule that made it. */
  readonly maxNumberOfJunctions: number;
  /** The neighbour order within which it formed. */
  readonly neighborOrder: number;
  /** The step in which it was made. */
  readonly initMCS: number;
  /** Whether this cell made it. */
  readonly isInitiator: boolean;
  /** Whether it leads to a fixed point. */
  readonly anchor: boolean;
  /** 0 for a link between cells. */
  readonly anchorId: number;
  /** The origin for a link between cells. */
  readonly anchorPoint: readonly [x: number, y: number, z: number];
}

/** @internal */
export function dataOf<Neighbour extends Cell | null = Cell>(link: Link, cell: Cell): LinkData<Neighbour> {
  const { spring, provenance, anchor } = link;
  return Object.freeze({
    neighborAddress: link.getOtherCell(cell) as Neighbour,
    lambdaDistance: spring.lambda,
    targetDistance: spring.target,
    maxDistance: spring.max,
    activationEnergy: provenance.activationEnergy,
    maxNumberOfJunctions: provenance.maxJunctions,
    neighborOrder: provenance.order,
    initMCS: provenance.step,
    isInitiator: link.initiator === cell,
    anchor: anchor !== null,
    anchorId: anchor?.id ?? 0,
    anchorPoint: anchor ? link.getAnchorPoint() : ([0, 0, 0] as const),
  });
}
