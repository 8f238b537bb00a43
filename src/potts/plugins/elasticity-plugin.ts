import type { Cell } from '../cell.js';
import { DEFAULT_MAX_DISTANCE, type Link } from '../links/link.js';
import { Plugin } from './host.js';
import { checkedSpring, findLink, join, part } from './script-links.js';

/** One of a cell's elastic links, seen from that cell. Assigning to it changes the link for both cells. */
export interface ElasticityData {
  /** The cell at the other end. */
  readonly neighborAddress: Cell;
  lambdaLength: number;
  targetLength: number;
}

/** Elasticity's links. Their own values count only if the energy is `<Local/>`. */
export class ElasticityPlugin extends Plugin {
  /** A cell's links, oldest first. Those between cells that touch are made when the first sweep begins. */
  getElasticityDataList(cell: Cell): ElasticityData[] {
    return this.host.attachments.elastic.of(this.host.tissue.checkedCell(cell)).map((link) => dataOf(link, cell));
  }

  /** Links two cells. */
  addNewElasticLink(a: Cell, b: Cell, lambda = 0, targetLength = 0): void {
    join(this.host.attachments.elastic, a, b, checkedSpring(lambda, targetLength, DEFAULT_MAX_DISTANCE));
  }

  /** Links two cells, unless they are linked already. */
  assignElasticityPair(a: Cell, b: Cell): void {
    if (!findLink(this.host.attachments.elastic, a, b)) this.addNewElasticLink(a, b);
  }

  /** Deletes the link between two cells, if there is one. */
  removeElasticityPair(a: Cell, b: Cell): void {
    part(this.host.attachments.elastic, a, b);
  }
}

function dataOf(link: Link, cell: Cell): ElasticityData {
  return Object.freeze({
    neighborAddress: link.getOtherCell(cell)!,
    get lambdaLength() {
      return link.getLambdaDistance();
    },
    set lambdaLength(lambda) {
      link.setLambdaDistance(lambda);
    },
    get targetLength() {
      return link.getTargetDistance();
    },
    set targetLength(length) {
      link.setTargetDistance(length);
    },
  });
}
