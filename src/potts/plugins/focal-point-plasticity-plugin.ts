import { shown } from '../../model/words.js';
import type { Cell } from '../cell.js';
import type { LinkSet } from '../links/link-set.js';
import { anchorPoint, DEFAULT_MAX_DISTANCE, Link } from '../links/link.js';
import { Plugin } from './host.js';
import { checkedSpring, findLink, join, part, requireLink, retune } from './script-links.js';

/** Links between clusters, links within one, and links to fixed points. */
export type LinkKind = 'external' | 'internal' | 'anchors';
const KINDS: readonly LinkKind[] = ['external', 'internal', 'anchors'];

/** FocalPointPlasticity's links. A list of links is a copy, so links may be made and deleted while it is read. */
export class FocalPointPlasticityPlugin extends Plugin {
  /** The links of one kind, oldest first: those of one cell, or all. @internal */
  links(kind: LinkKind = 'external', cell?: Cell): Link[] {
    return cell === undefined ? this.setOf(kind).all : [...this.setOf(kind).of(this.host.tissue.checkedCell(cell))];
  }

  /** The link between two cells, or `null`. @internal */
  linkBetween(a: Cell, b: Cell, kind: 'external' | 'internal' = 'external'): Link | null {
    return findLink(this.setOf(kind), a, b);
  }

  /** One of a cell's anchors, or `null`. @internal */
  anchorOf(cell: Cell, anchorId: number): Link | null {
    return this.links('anchors', cell).find((link) => link.getAnchorId() === anchorId) ?? null;
  }

  /** Deletes a link of any kind. @internal */
  deleteLink(link: Link): void {
    if (!(link instanceof Link)) throw new TypeError(`${shown(link)} is not a link; give a link object`);
    link.set.remove(link);
  }

  /** Links two cells, whatever the limits on their numbers of links. */
  createFocalPointPlasticityLink(
    a: Cell,
    b: Cell,
    lambda: number,
    targetDistance = 0,
    maxDistance = DEFAULT_MAX_DISTANCE,
  ): Link {
    return join(this.setOf('external'), a, b, checkedSpring(lambda, targetDistance, maxDistance));
  }

  /** Links two compartments. */
  createInternalFocalPointPlasticityLink(
    a: Cell,
    b: Cell,
    lambda: number,
    targetDistance = 0,
    maxDistance = DEFAULT_MAX_DISTANCE,
  ): Link {
    return join(this.setOf('internal'), a, b, checkedSpring(lambda, targetDistance, maxDistance));
  }

  /** Links a cell to a fixed point, and returns the anchor's id. */
  createAnchor(
    cell: Cell,
    lambda: number,
    targetDistance = 0,
    maxDistance = DEFAULT_MAX_DISTANCE,
    x = 0,
    y = 0,
    z = 0,
  ): number {
    const { tissue, attachments } = this.host;
    const anchor = { id: attachments.nextAnchorId, point: anchorPoint(x, y, z) };
    attachments.anchors.add(tissue.checkedCell(cell), anchor, checkedSpring(lambda, targetDistance, maxDistance));
    return attachments.nextAnchorId++;
  }

  /** Deletes the link between two cells, if there is one. */
  deleteFocalPointPlasticityLink(a: Cell, b: Cell): void {
    part(this.setOf('external'), a, b);
  }

  /** Deletes the link between two compartments, if there is one. */
  deleteInternalFocalPointPlasticityLink(a: Cell, b: Cell): void {
    part(this.setOf('internal'), a, b);
  }

  /** Deletes an anchor, if the cell still has it. */
  deleteAnchor(cell: Cell, anchorId: number): void {
    const anchor = this.anchorOf(cell, anchorId);
    if (anchor) this.deleteLink(anchor);
  }

  /** Changes a link. A distance of 0 leaves the present one. */
  setFocalPointPlasticityParameters(a: Cell, b: Cell, lambda: number, targetDistance = 0, maxDistance = 0): void {
    retune(requireLink(this.setOf('external'), a, b), checkedSpring(lambda, targetDistance, maxDistance));
  }

  /** Changes a link between compartments. A distance of 0 leaves the present one. */
  setInternalFocalPointPlasticityParameters(
    a: Cell,
    b: Cell,
    lambda: number,
    targetDistance = 0,
    maxDistance = 0,
  ): void {
    retune(requireLink(this.setOf('internal'), a, b), checkedSpring(lambda, targetDistance, maxDistance));
  }

  /** Changes an anchor. A distance of 0, or a coordinate that is left out or -1, leaves the present one. */
  setAnchorParameters(
    cell: Cell,
    anchorId: number,
    lambda: number,
    targetDistance = 0,
    maxDistance = 0,
    x = -1,
    y = -1,
    z = -1,
  ): void {
    const anchor = this.anchorOf(cell, anchorId);
    if (!anchor) throw new RangeError(`cell ${cell.id} has no anchor ${shown(anchorId)}; it may have broken`);
    const spring = checkedSpring(lambda, targetDistance, maxDistance);
    const present = anchor.getAnchorPoint();
    anchor.setAnchorPoint([x, y, z].map((value, i) => (value === -1 ? present[i] : value)));
    retune(anchor, spring);
  }

  /** The lambda of the link between two cells, or 0 if there is none. */
  getPlasticityParametersLambdaDistance(a: Cell, b: Cell): number {
    return this.linkBetween(a, b)?.getLambdaDistance() ?? 0;
  }

  /** The target distance of the link between two cells, or 0 if there is none. */
  getPlasticityParametersTargetDistance(a: Cell, b: Cell): number {
    return this.linkBetween(a, b)?.getTargetDistance() ?? 0;
  }

  private setOf(kind: LinkKind): LinkSet {
    if (KINDS.includes(kind)) return this.host.attachments[kind];
    throw new RangeError(`${shown(kind)} is not a kind of link; give one of ${shown(KINDS)}`);
  }
}
