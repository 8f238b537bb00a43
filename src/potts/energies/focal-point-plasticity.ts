import { entryFor, type ByType } from '../../model/cell-types.js';
import { shown } from '../../model/words.js';
import { count, real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, eachPair, eachType, orNone, range, toggle } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import { tissueDatum } from '../links/attachments.js';
import type { LinkSet } from '../links/link-set.js';
import { anchorPoint, DEFAULT_MAX_DISTANCE, Link, type Spring } from '../links/link.js';
import type { LinkTable } from '../memory/link-table.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import type { Move, Owner } from '../move.js';
import {
  add,
  and,
  differ,
  equal,
  floor,
  forRange,
  less,
  max,
  mul,
  multiple,
  not,
  square,
  sub,
  sum,
  Variable,
  when,
  type Table,
  type Value,
} from '../staged/index.js';
import { NEAREST } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByPair } from './shared/by-type.js';
import { formulaIn, stagedFormula } from './shared/formula.js';
import { checkedSpring, findLink, join, part, requireLink, retune, unlessLocal } from './shared/script-links.js';

const RULE = {
  lambda: child('Lambda', real),
  targetDistance: child('TargetDistance', real),
  /** A longer link breaks. Default 100000. */
  maxDistance: child('MaxDistance', real),
  activationEnergy: child('ActivationEnergy', real),
  maxJunctions: child('MaxNumberOfJunctions', count()),
};

const VARIABLES = ['Lambda', 'Length', 'TargetLength'];

const SETTINGS = {
  /** For links between clusters. */
  rules: orNone(eachPair('Parameters', RULE)),
  /** For links within a cluster. */
  internalRules: orNone(eachPair('InternalParameters', RULE)),
  /** The most links to other clusters that a cell of each type forms. */
  maxLinksByType: eachType('MaxTotalNumberOfLinks', count()),
  /** The most links within its cluster that a cell of each type forms. */
  maxInternalLinksByType: eachType('InternalMaxTotalNumberOfLinks', count()),
  /** How far a copy looks for a cell to link to. Default: the nearest neighbours. */
  range: range(['NeighborOrder']),
  /** Take lambda and the target from each link, where scripts can change them. */
  local: toggle('Local'),
  /** Replaces the square, as a formula in `Lambda`, `Length` and `TargetLength`. */
  expression: formulaIn('LinkConstituentLaw', VARIABLES),
};

/** H = Σ λ(ℓ − L)² over links that form as cells touch and break when they are stretched too far. */
export interface FocalPointPlasticitySpec extends ValuesOf<typeof SETTINGS> {
  energy: 'FocalPointPlasticity';
}

const NEXT_ANCHOR_ID = tissueDatum('nextAnchorId', () => 0);

function springEnergy(lambda: Value, length: Value, target: Value): Value {
  return mul(lambda, square(sub(length, target)));
}

async function create(spec: FocalPointPlasticitySpec, { attachments, memory }: EnergyContext): Promise<Energy> {
  const law = spec.expression === undefined ? springEnergy : await stagedFormula(spec.expression, VARIABLES);
  const { records } = memory;
  const shell = memory.neighbours.within(spec.range ?? NEAREST);
  const external = new LinkRules(attachments.external, memory, spec, spec.rules, spec.maxLinksByType);
  const internal = new LinkRules(attachments.internal, memory, spec, spec.internalRules, spec.maxInternalLinksByType);
  const anchors = memory.links(attachments.anchors, { anchored: true, springOf: ({ spring }) => withWholeMax(spring) });
  const tables = [external.table, internal.table, anchors];

  /** The slot of the cell to which the copy last looked at would link its gainer, or 0. */
  const partner = new Variable('whole');

  /** Each neighbouring site of a cell that the gainer may join is as likely to be picked as any other. */
  const findPartner = (rules: LinkRules, move: Move): void => {
    const { target, gainer } = move;
    const candidates = new Variable('whole');
    const luck = new Variable('real');
    forRange(0, shell.size, (i) => {
      const site = shell.site(target, i);
      const other = memory.ownerOf(site);
      const isOther = and(differ(site, target), and(differ(other.slot, 0), differ(other.slot, gainer.slot)));
      const isOfKind = equal(memory.inOneCluster(gainer.slot, other.slot), Number(rules === internal));
      when(and(and(isOther, isOfKind), rules.allow(gainer, other)), () =>
        when(and(rules.table.canTakeMore(other.slot), not(rules.table.areLinked(gainer.slot, other.slot))), () => {
          // The nth takes over with chance 1/n, and what is left of the random number serves the next.
          when(not(candidates.value), () => luck.set(move.luck()));
          candidates.add(1);
          const scaled = mul(luck.value, candidates.value);
          when(less(scaled, 1), () => partner.set(other.slot));
          luck.set(sub(scaled, floor(scaled)));
        }),
      );
    });
  };

  const forming = (): LinkRules[] =>
    [internal, external].filter(
      (rules) => rules.table.options.forming && (rules === external || memory.hasCompartments()),
    );

  /** Runs `then` with the rules for the gainer and its partner. */
  const withRules = (gainer: Owner, then: (rules: LinkRules, other: Owner) => void): void => {
    const other = { slot: partner.value, type: memory.typeOf(partner.value) };
    const under = (rules: LinkRules) => () => rules.table.options.forming && then(rules, other);
    when(memory.inOneCluster(gainer.slot, other.slot), under(internal), under(external));
  };

  const change = (move: Move): Value => {
    const { gainer } = move;
    partner.set(0);
    for (const rules of forming()) {
      when(and(not(partner.value), rules.haveRoomFor(gainer)), () => findPartner(rules, move));
    }
    const total = new Variable('real');
    when(
      partner.value,
      () => withRules(gainer, (rules, other) => total.set(rules.activationEnergy(gainer, other))),
      () => total.set(sum(tables.map((table) => table.change(move, law)))),
    );
    return total.value;
  };

  const breakStretched = (slot: Value): void => {
    when(not(anchors.breakOne(slot)), () => external.table.breakOne(slot));
    internal.table.breakOne(slot);
  };

  const accepted = ({ gainer, loser }: Move): void => {
    const isGone = (slot: Value): Value => not(records.volumeOf(slot));
    when(isGone(loser.slot), () => tables.forEach((table) => table.breakAll(loser.slot)));
    when(
      partner.value,
      () => when(not(isGone(partner.value)), () => withRules(gainer, (rules, other) => rules.join(gainer, other))),
      () => [gainer, loser].forEach(({ slot }) => when(not(isGone(slot)), () => breakStretched(slot))),
    );
  };
  return { staged: { change, accepted } };
}

/** CompuCell3D cuts the limit to a whole number. */
function withWholeMax({ lambda, target, max }: Spring): Spring {
  return { lambda, target, max: Math.trunc(max) };
}

const [ACTIVATION_ENERGY, MAX_JUNCTIONS, SPRING] = [0, 1, 2];

/** Which cells may join by one kind of link, and with what spring. */
class LinkRules {
  readonly table: LinkTable;
  private readonly byPair: Table;
  private readonly maxByType: Table;
  private readonly typeCount: number;

  constructor(
    links: LinkSet,
    memory: SweepMemory,
    { local, range }: FocalPointPlasticitySpec,
    given: FocalPointPlasticitySpec['rules'] = [],
    maxLinks?: ByType<number>,
  ) {
    const {
      tissue: { cellTypes },
      tables,
    } = memory;
    const count = (this.typeCount = cellTypes.count);
    const rules = tableByPair(given, cellTypes).map((rule) => ({
      spring: {
        lambda: rule?.lambda ?? 0,
        target: rule?.targetDistance ?? 0,
        max: rule?.maxDistance ?? DEFAULT_MAX_DISTANCE,
      },
      activationEnergy: rule?.activationEnergy ?? 0,
      maxJunctions: rule?.maxJunctions ?? 0,
    }));
    const rows = rules.flatMap(({ activationEnergy, maxJunctions, spring }) => {
      const { lambda, target, max } = withWholeMax(spring);
      return [activationEnergy, maxJunctions, lambda, target, max];
    });
    const mostByType = Array.from({ length: count }, (_, type) =>
      rules.slice(type * count, (type + 1) * count).reduce((total, { maxJunctions }) => total + maxJunctions, 0),
    );
    this.byPair = tables.of(Float64Array.from(rows), SPRING + 3);
    this.maxByType = tables.of(cellTypes.table((name) => entryFor(maxLinks, name) ?? mostByType[cellTypes.idOf(name)]));

    const ruleFor = (a: Cell, b: Cell): (typeof rules)[number] => rules[a.typeId * count + b.typeId];
    const order = range && 'order' in range ? range.order : 1;
    const make = (a: Cell, b: Cell): void => {
      const { spring, ...provenance } = ruleFor(a, b);
      Object.assign(links.add(a, b, spring).provenance, provenance, { order });
    };
    this.table = memory.links(links, {
      springOf({ spring, initiator, initiated }) {
        const { lambda, target } = local ? spring : ruleFor(initiator, initiated!).spring;
        return withWholeMax({ lambda, target, max: spring.max });
      },
      forming: mostByType.some((most) => most > 0) ? { mostFor: ({ typeId }) => mostByType[typeId], make } : undefined,
    });
  }

  activationEnergy(a: Owner, b: Owner): Value {
    return this.read(a, b, ACTIVATION_ENERGY);
  }

  join(a: Owner, b: Owner): void {
    this.table.join(a.slot, b.slot, [
      this.read(a, b, SPRING),
      this.read(a, b, SPRING + 1),
      this.read(a, b, SPRING + 2),
    ]);
  }

  /** Whether a cell is below its total of links. Medium has room for none. */
  haveRoomFor({ slot, type }: Owner): Value {
    return and(this.table.canTakeMore(slot), less(this.table.countOf(slot), this.maxByType.at(type)));
  }

  /** Whether each of two cells is below its limit for the other's type. */
  allow(a: Owner, b: Owner): Value {
    const linked = max(this.table.countWithType(a.slot, b.type), this.table.countWithType(b.slot, a.type));
    return less(linked, this.read(a, b, MAX_JUNCTIONS));
  }

  private read(a: Owner, b: Owner, column: number): Value {
    return this.byPair.at(add(multiple(a.type, this.typeCount), b.type), column);
  }
}

/** Links between clusters, links within one, and links to fixed points. */
export type LinkKind = 'external' | 'internal' | 'anchors';
const KINDS: readonly LinkKind[] = ['external', 'internal', 'anchors'];

/** FocalPointPlasticity's links. A list of links is a copy, so links may be made and deleted while it is read. */
export class FocalPointPlasticityPlugin extends Plugin<FocalPointPlasticitySpec> {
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
    const anchor = { id: NEXT_ANCHOR_ID.of(attachments), point: anchorPoint(x, y, z) };
    attachments.anchors.add(tissue.checkedCell(cell), anchor, checkedSpring(lambda, targetDistance, maxDistance));
    NEXT_ANCHOR_ID.set(attachments, anchor.id + 1);
    return anchor.id;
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

declare module './kind.js' {
  interface Plugins {
    /** Makes, changes and deletes the links between cells. */
    readonly focalPointPlasticityPlugin: FocalPointPlasticityPlugin | null;
  }
}

export const focalPointPlasticity: EnergyKind<FocalPointPlasticitySpec> = {
  name: 'FocalPointPlasticity',
  settings: SETTINGS,
  cautions: (spec) => ({ external: unlessLocal(spec), internal: unlessLocal(spec) }),
  plugin: { name: 'focalPointPlasticityPlugin', Class: FocalPointPlasticityPlugin },
  create,
};
