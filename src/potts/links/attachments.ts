import type { Density } from '../cell-settings.js';
import type { Tissue } from '../tissue.js';
import { LinkSet } from './link-set.js';

export const LINK_KINDS = ['external', 'internal', 'anchors', 'elastic'] as const;

/** What the energies keep that belongs to no one cell. It outlives them, so steering loses none of it. */
export class Attachments {
  /** FocalPointPlasticity's links between clusters, within them, and to fixed points. */
  readonly external: LinkSet;
  readonly internal: LinkSet;
  readonly anchors: LinkSet;
  readonly elastic: LinkSet;
  /** Elasticity links the cells that touch only once. */
  elasticLinksMade = false;
  nextAnchorId = 0;
  /** The densities of adhesion molecules that a script has set for medium. */
  mediumDensities: Density[] = [];

  constructor(tissue: Tissue) {
    [this.external, this.internal, this.anchors, this.elastic] = LINK_KINDS.map(() => new LinkSet(tissue));
  }
}
