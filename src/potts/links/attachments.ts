import type { Datum } from '../cell-settings.js';
import type { Tissue } from '../tissue.js';
import { LinkSet } from './link-set.js';

export const LINK_KINDS = ['external', 'internal', 'anchors', 'elastic', 'junctions'] as const;

const INITIAL = new Map<string, () => unknown>();

/** What the energies keep that belongs to no one cell. It outlives them, so steering loses none of it. */
export class Attachments {
  /** FocalPointPlasticity's links between clusters, within them, and to fixed points. */
  readonly external: LinkSet;
  readonly internal: LinkSet;
  readonly anchors: LinkSet;
  readonly elastic: LinkSet;
  /** Curvature's. */
  readonly junctions: LinkSet;
  /** What the energies declare with {@link tissueDatum}. */
  readonly data = Object.fromEntries([...INITIAL].map(([key, initial]) => [key, initial()]));

  constructor(tissue: Tissue) {
    [this.external, this.internal, this.anchors, this.elastic, this.junctions] = LINK_KINDS.map(
      (kind) => new LinkSet(tissue, kind),
    );
  }
}

/** Gives the tissue as a whole a datum. */
export function tissueDatum<Value>(key: string, initial: () => Value): Datum<Attachments, Value> {
  INITIAL.set(key, initial);
  return { of: ({ data }) => data[key] as Value, set: ({ data }, value) => void (data[key] = value) };
}
