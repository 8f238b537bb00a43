import type { Point } from '../lattice/geometry.js';
import type { CellSettings } from './cell-settings.js';
import type { Cell } from './cell.js';
import { copyEntries } from './deep-copy.js';
import { LINK_KINDS, type Attachments } from './links/attachments.js';
import type { Anchor, Provenance, Spring } from './links/link.js';
import type { Tissue } from './tissue.js';
import type { Tally } from './trackers/tally.js';

/** All that a run's cells need to go on bit for bit, as plain data. Only each `dict` is the live object, not a copy. */
export interface PottsState {
  random: number[];
  tissue: TissueState;
  attachments: AttachmentsState;
  /** The sweep's list of boundary sites in its present order, each numbered x fastest. */
  frontier: Int32Array | null;
}

export interface TissueState {
  /** The id at each site, x fastest. */
  ids: Int32Array;
  lastId: number;
  lastClusterId: number;
  cells: {
    id: number;
    type: number;
    clusterId: number;
    settings: CellSettings;
    centre: Pick<Tally, 'sumX' | 'sumY' | 'sumZ' | 'sumsAreStale' | 'spread'>;
    /** The site that it last gained or lost, which gives its previous centre. Version 1 has none. */
    lastChange?: { at: Point; change: number };
    dict: Cell['dict'];
  }[];
}

export interface AttachmentsState {
  /** Oldest first within each kind. An end is a cell's id or an anchor. */
  links: {
    kind: (typeof LINK_KINDS)[number];
    from: number;
    to: number | Anchor;
    spring: Spring;
    /** Version 1 has none. */
    provenance?: Provenance;
    dict: Cell['dict'];
  }[];
  /** The energies' own data. */
  [key: string]: unknown;
}

export function saveTissue(tissue: Tissue): TissueState {
  const { lastId, lastClusterId } = tissue.census;
  const cells = tissue.cells.map(({ id, type, clusterId, settings, tally, dict }) => {
    const { sumX, sumY, sumZ, sumsAreStale, spread, lastChange } = tally;
    return {
      id,
      type,
      clusterId,
      settings: structuredClone(settings),
      centre: { sumX, sumY, sumZ, sumsAreStale, spread },
      ...(lastChange !== 0 && {
        lastChange: { at: tissue.grid.position(Math.abs(lastChange)), change: Math.sign(lastChange) },
      }),
      dict,
    };
  });
  return { ids: tissue.cellIds(), lastId, lastClusterId, cells };
}

/** Replaces all the cells. */
export function restoreTissue(tissue: Tissue, { ids, lastId, lastClusterId, cells }: TissueState): void {
  tissue.clear();
  for (const { id, type, clusterId, settings, dict } of cells) {
    const cell = tissue.newCell(type, id, clusterId);
    Object.assign(cell.settings, structuredClone(settings));
    copyEntries(dict, cell.dict);
  }
  let next = 0;
  tissue.grid.forEachSite((site) => {
    const id = ids[next++];
    if (id !== 0) tissue.assign(site, savedCell(tissue, id));
  });
  for (const { id, centre, lastChange: last } of cells) {
    const lastChange = last ? last.change * tissue.grid.site(last.at.x, last.at.y, last.at.z) : 0;
    Object.assign(savedCell(tissue, id).tally, centre, { lastChange });
  }
  tissue.centres.keepsAny = cells.some(({ centre }) => !centre.sumsAreStale);
  Object.assign(tissue.census, { lastId, lastClusterId });
}

export function saveAttachments(attachments: Attachments): AttachmentsState {
  const links = LINK_KINDS.flatMap((kind) =>
    attachments[kind].all.map(({ initiator, initiated, anchor, spring, provenance, dict }) => {
      return {
        kind,
        from: initiator.id,
        to: anchor ? { ...anchor } : initiated!.id,
        spring: { ...spring },
        provenance: { ...provenance },
        dict,
      };
    }),
  );
  return { links, ...structuredClone(attachments.data) };
}

/** Call it after {@link restoreTissue}, which takes the old links away with the old cells. */
export function restoreAttachments(
  attachments: Attachments,
  tissue: Tissue,
  { links, ...data }: AttachmentsState,
): void {
  for (const { kind, from, to, spring, provenance, dict } of links) {
    const end = typeof to === 'number' ? savedCell(tissue, to) : { ...to };
    const link = attachments[kind].add(savedCell(tissue, from), end, spring);
    Object.assign(link.provenance, provenance ?? { step: 0 });
    copyEntries(dict, link.dict);
  }
  Object.assign(attachments.data, structuredClone(data));
}

function savedCell(tissue: Tissue, id: number): Cell {
  const cell = tissue.cellById(id);
  if (!cell) throw new RangeError(`the saved state refers to cell ${id} but does not hold it, so it is damaged`);
  return cell;
}
