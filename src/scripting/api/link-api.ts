import type { Cell } from '../../potts/cell.js';
import type { ElasticityData } from '../../potts/energies/elasticity.js';
import type { FocalPointPlasticityPlugin } from '../../potts/energies/focal-point-plasticity.js';
import { requireLink } from '../../potts/energies/shared/script-links.js';
import { dataOf, type LinkData } from '../../potts/links/link-data.js';
import type { Link } from '../../potts/links/link.js';
import { contextOf } from '../attachment.js';

/** The links between cells. Each list is a copy, so links may be made and deleted while it is read. */
export abstract class LinkApi {
  /** Links two cells of different clusters. The link breaks beyond `maxDistance`, by default 100000. */
  newFppLink(initiator: Cell, initiated: Cell, lambda: number, targetDistance?: number, maxDistance?: number): Link {
    return linksOf(this).createFocalPointPlasticityLink(initiator, initiated, lambda, targetDistance, maxDistance);
  }

  /** Links two cells of one cluster. */
  newFppInternalLink(
    initiator: Cell,
    initiated: Cell,
    lambda: number,
    targetDistance?: number,
    maxDistance?: number,
  ): Link {
    return linksOf(this).createInternalFocalPointPlasticityLink(
      initiator,
      initiated,
      lambda,
      targetDistance,
      maxDistance,
    );
  }

  /** Links a cell to a fixed point. */
  newFppAnchor(cell: Cell, lambda: number, targetDistance?: number, maxDistance?: number, x = 0, y = 0, z = 0): Link {
    const links = linksOf(this);
    return links.anchorOf(cell, links.createAnchor(cell, lambda, targetDistance, maxDistance, x, y, z))!;
  }

  /** Deletes a link, an internal link or an anchor. */
  deleteFppLink(link: Link): void {
    linksOf(this).deleteLink(link);
  }

  /** Deletes a cell's links of the kinds that are set, or of all kinds if none is. */
  removeAllCellFppLinks(cell: Cell, links = false, internalLinks = false, anchors = false): void {
    const all = !links && !internalLinks && !anchors;
    const doomed = [
      ...(all || links ? this.getFppLinksByCell(cell) : []),
      ...(all || internalLinks ? this.getFppInternalLinksByCell(cell) : []),
      ...(all || anchors ? this.getFppAnchorsByCell(cell) : []),
    ];
    for (const link of doomed) this.deleteFppLink(link);
  }

  /** All the links between clusters. */
  getFocalPointPlasticityLinkList(): Link[] {
    return linksOf(this).links('external');
  }

  /** How many links between clusters there are. */
  getNumberOfFppLinks(): number {
    return this.getFocalPointPlasticityLinkList().length;
  }

  /** A cell's links between clusters. */
  getFppLinksByCell(cell: Cell): Link[] {
    return linksOf(this).links('external', cell);
  }

  /** The same, each as that cell sees it. */
  getFocalPointPlasticityDataList(cell: Cell): LinkData[] {
    return this.getFppLinksByCell(cell).map((link) => dataOf(link, cell));
  }

  /** The cells at their other ends. */
  getFppLinkedCells(cell: Cell): Cell[] {
    return this.getFppLinksByCell(cell).map((link) => link.getOtherCell(cell)!);
  }

  /** How many of those cells have a given type. */
  getNumberOfFppJunctionsByType(cell: Cell, type: number): number {
    return this.getFppLinkedCells(cell).filter((other) => other.type === type).length;
  }

  /** The same as `getFppLinkedCells`. */
  getFocalPointPlasticityNeighborList(cell: Cell): Cell[] {
    return this.getFppLinkedCells(cell);
  }

  /** How many of them there are. */
  getFocalPointPlasticityNumNeighbors(cell: Cell): number {
    return this.getFppLinksByCell(cell).length;
  }

  /** Whether two cells have a link between their clusters. */
  getFocalPointPlasticityIsLinked(a: Cell, b: Cell): boolean {
    return this.getFppLinkByCells(a, b) !== null;
  }

  /** The cell that made that link, or `null` if there is none. */
  getFocalPointPlasticityInitiator(a: Cell, b: Cell): Cell | null {
    return this.getFppLinkByCells(a, b)?.initiator ?? null;
  }

  /** Changes a cell's link to `neighbor`, or with none all its links between clusters. A value that is left out stays. */
  setFocalPointPlasticityParameters(
    cell: Cell,
    neighbor?: Cell | null,
    lambdaDistance?: number,
    targetDistance?: number,
    maxDistance?: number,
  ): void {
    const all = this.getFppLinksByCell(cell);
    for (const link of neighbor
      ? [requireLink(contextOf(this).world.potts.attachments.external, cell, neighbor)]
      : all) {
      if (lambdaDistance !== undefined) link.setLambdaDistance(lambdaDistance);
      if (targetDistance !== undefined) link.setTargetDistance(targetDistance);
      if (maxDistance !== undefined) link.setMaxDistance(maxDistance);
    }
  }

  /** The link between two cells, or `null`. */
  getFppLinkByCells(a: Cell, b: Cell): Link | null {
    return linksOf(this).linkBetween(a, b, 'external');
  }

  /** All the links within clusters. */
  getFocalPointPlasticityInternalLinkList(): Link[] {
    return linksOf(this).links('internal');
  }

  /** How many links within clusters there are. */
  getNumberOfFppInternalLinks(): number {
    return this.getFocalPointPlasticityInternalLinkList().length;
  }

  /** A cell's links within clusters. */
  getFppInternalLinksByCell(cell: Cell): Link[] {
    return linksOf(this).links('internal', cell);
  }

  /** The same, each as that cell sees it. */
  getInternalFocalPointPlasticityDataList(cell: Cell): LinkData[] {
    return this.getFppInternalLinksByCell(cell).map((link) => dataOf(link, cell));
  }

  /** The cells at their other ends. */
  getFppInternalLinkedCells(cell: Cell): Cell[] {
    return this.getFppInternalLinksByCell(cell).map((link) => link.getOtherCell(cell)!);
  }

  /** How many of those cells have a given type. */
  getNumberOfFppInternalJunctionsByType(cell: Cell, type: number): number {
    return this.getFppInternalLinkedCells(cell).filter((other) => other.type === type).length;
  }

  /** The same as `getFppInternalLinkedCells`. */
  getFocalPointPlasticityInternalNeighborList(cell: Cell): Cell[] {
    return this.getFppInternalLinkedCells(cell);
  }

  /** How many of them there are. */
  getFocalPointPlasticityNumInternalNeighbors(cell: Cell): number {
    return this.getFppInternalLinksByCell(cell).length;
  }

  /** Whether two cells have a link within their cluster. */
  getFocalPointPlasticityIsInternallyLinked(a: Cell, b: Cell): boolean {
    return this.getFppInternalLinkByCells(a, b) !== null;
  }

  /** The cell that made that link, or `null` if there is none. */
  getFocalPointPlasticityInternalInitiator(a: Cell, b: Cell): Cell | null {
    return this.getFppInternalLinkByCells(a, b)?.initiator ?? null;
  }

  /** The internal link between two cells, or `null`. */
  getFppInternalLinkByCells(a: Cell, b: Cell): Link | null {
    return linksOf(this).linkBetween(a, b, 'internal');
  }

  /** All the anchors. */
  getFocalPointPlasticityAnchorList(): Link[] {
    return linksOf(this).links('anchors');
  }

  /** How many anchors there are. */
  getNumberOfFppAnchors(): number {
    return this.getFocalPointPlasticityAnchorList().length;
  }

  /** A cell's anchors. */
  getFppAnchorsByCell(cell: Cell): Link[] {
    return linksOf(this).links('anchors', cell);
  }

  /** The same, as plain data. */
  getAnchorFocalPointPlasticityDataList(cell: Cell): LinkData<null>[] {
    return this.getFppAnchorsByCell(cell).map((link) => dataOf<null>(link, cell));
  }

  /** One of a cell's anchors, or `null`. */
  getFppAnchorByCellAndId(cell: Cell, anchorId: number): Link | null {
    return linksOf(this).anchorOf(cell, anchorId);
  }

  /** A cell's Elasticity links. */
  getElasticityDataList(cell: Cell): ElasticityData[] {
    return present(
      this,
      contextOf(this).world.potts.plugins.elasticityTrackerPlugin,
      'Elasticity',
    ).getElasticityDataList(cell);
  }
}

function linksOf(owner: object): FocalPointPlasticityPlugin {
  return present(owner, contextOf(owner).world.potts.plugins.focalPointPlasticityPlugin, 'FocalPointPlasticity');
}

function present<Plugin>(owner: object, plugin: Plugin | null, name: string): Plugin {
  if (plugin) return plugin;
  throw new Error(
    contextOf(owner).world.inOwnForm(
      `these links need the ${name} plugin; add \`{ energy: '${name}' }\` to the model's \`energies\``,
    ),
  );
}
