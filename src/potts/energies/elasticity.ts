import { cellType, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list } from '../../settings/shape.js';
import { child, toggle } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import { tissueDatum } from '../links/attachments.js';
import { DEFAULT_MAX_DISTANCE, type Link } from '../links/link.js';
import type { LinkEnergy } from '../memory/link-table.js';
import { choose, less, mul, square, sub } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { checkedSpring, findLink, join, part, unlessLocal } from './shared/script-links.js';

const SETTINGS = {
  /** Cells of these types that touch at the start are linked for life. */
  types: readBy(list(cellType), (plugin, { plugins }) =>
    [plugin, plugins.get('ElasticityTracker')]
      .flatMap((holder) => holder?.all('IncludeType') ?? [])
      .map((type) => type.value.name()),
  ),
  /** The stiffness of every link, unless `local` is set. */
  lambda: child('LambdaElasticity', real),
  /** The length at rest of every link, unless `local` is set. */
  targetLength: child('TargetLengthElasticity', real),
  /** A link this long or longer exerts nothing. */
  maxLength: child('MaxElasticityLength', real),
  /** Take lambda and the target from each link. */
  local: toggle('Local'),
};

/** H = Σ λ(ℓ − L)² over lasting links between the cells that touch when the first sweep begins. */
export interface ElasticitySpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Elasticity';
}

const LINKS_MADE = tissueDatum('elasticLinksMade', () => false);

function create(spec: ElasticitySpec, { tissue, attachments, memory }: EnergyContext): Energy {
  const { lambda = 0, targetLength: target = 0, maxLength = Infinity, local = false } = spec;
  const links = attachments.elastic;
  // Local links are slack until a script sets them.
  const spring = { lambda: local ? 0 : lambda, target: local ? 0 : target, max: DEFAULT_MAX_DISTANCE };
  const types = spec.types.map((name) => tissue.cellTypes.idOf(name));
  const included = (cell: Cell | null): cell is Cell => cell !== null && types.includes(cell.typeId);

  const table = memory.links(links, { springOf: (link) => (local ? link.spring : spring) });
  const energyOf: LinkEnergy = (stiffness, length, rest, present) =>
    choose(less(present, maxLength), mul(stiffness, square(sub(length, rest))), 0);
  const beforeSweep = (): void => {
    if (LINKS_MADE.of(attachments)) return;
    LINKS_MADE.set(attachments, true);
    for (const cell of tissue.cells.filter(included)) {
      for (const other of tissue.neighboursOf(cell).keys()) {
        if (included(other) && !links.between(cell, other)) links.add(cell, other, spring);
      }
    }
  };
  return { beforeSweep, staged: { change: (move) => table.change(move, energyOf) } };
}

/** One of a cell's elastic links, seen from that cell. Assigning to it changes the link for both cells. */
export interface ElasticityData {
  /** The cell at the other end. */
  readonly neighborAddress: Cell;
  /** The link's own stiffness, which counts with `<Local/>`. */
  lambdaLength: number;
  /** The link's own length at rest, which counts with `<Local/>`. */
  targetLength: number;
}

/** Elasticity's links. Their own values count only if the energy is `<Local/>`. */
export class ElasticityPlugin extends Plugin<ElasticitySpec> {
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

declare module './kind.js' {
  interface Plugins {
    /** The elastic links between cells. */
    readonly elasticityTrackerPlugin: ElasticityPlugin | null;
  }
}

export const elasticity: EnergyKind<ElasticitySpec> = {
  name: 'Elasticity',
  olderNames: ['ElasticityEnergy'],
  settings: SETTINGS,
  companions: {
    ElasticityTracker(tracker, { plugins }) {
      tracker.child('ManualInitialization')?.lacking();
      if (plugins.has('Elasticity')) return;
      tracker.passOver('ElasticityTracker has no effect without the ElasticityEnergy plugin; add that');
    },
  },
  cautions: (spec) => ({ elastic: unlessLocal(spec) }),
  plugin: { name: 'elasticityTrackerPlugin', Class: ElasticityPlugin },
  create,
};
