import type { Cell } from '../cell.js';
import type { Link } from '../links/link.js';

/** A FocalPointPlasticity link as one of its cells sees it. To change it, use the link or the plugin. */
export interface LinkData {
  /** The cell at the other end. */
  readonly neighborAddress: Cell;
  readonly lambdaDistance: number;
  readonly targetDistance: number;
  readonly maxDistance: number;
}

/** @internal */
export function dataOf(link: Link, cell: Cell): LinkData {
  const { lambda, target, max } = link.spring;
  return Object.freeze({
    neighborAddress: link.getOtherCell(cell)!,
    lambdaDistance: lambda,
    targetDistance: target,
    maxDistance: max,
  });
}
