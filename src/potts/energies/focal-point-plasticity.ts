import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { entryFor, type ByType, type CellTypes } from '../../model/cell-types.js';
import { shown } from '../../model/words.js';
import { count, real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, eachPair, eachType, orNone, range, toggle } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../copy.js';
import { tissueDatum } from '../links/attachments.js';
import type { LinkSet, LinkTerm } from '../links/link-set.js';
import { anchorPoint, DEFAULT_MAX_DISTANCE, Link, type Spring } from '../links/link.js';
import { NEAREST } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByPair } from './shared/by-type.js';
import { compileFormula, formulaIn } from './shared/formula.js';
import { inOneCluster } from './shared/pairs.js';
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
  maxLinksByType: eachType('MaxTotalNumberOfLinks', count()),
  maxInternalLinksByType: eachType('InternalMaxTotalNumberOfLinks', count()),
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

function springEnergy(lambda: number, length: number, target: number): number {
  return lambda * (length - target) ** 2;
}

async function create(spec: FocalPointPlasticitySpec, context: EnergyContext): Promise<Energy> {
  const law = spec.expression === undefined ? springEnergy : await compileFormula(spec.expression, VARIABLES);
  const { tissue, random, attachments } = context;
  const { anchors } = attachments;
  const { size, kinds, steps } = neighbourhoodOf(tissue.grid, spec.range ?? NEAREST);
  const external = new LinkRules(attachments.external, tissue.cellTypes, spec.rules, spec.maxLinksByType);
  const internal = new LinkRules(
    attachments.internal,
    tissue.cellTypes,
    spec.internalRules,
    spec.maxInternalLinksByType,
  );

  /** The link that the copy last looked at would make. */
  let junction: { rules: LinkRules; partner: Cell } | null = null;

  const findJunction = (rules: LinkRules, cell: Cell, site: number): typeof junction => {
    if (!rules.hasRoom(cell)) return null;
    const partners = [];
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = steps[i] === 0 ? null : tissue.cellAt(site + steps[i]);
      if (other === null || other === cell || inOneCluster(cell, other) !== (rules === internal)) continue;
      if (rules.mayJoin(cell, other)) partners.push(other);
    }
    return partners.length === 0 ? null : { rules, partner: random.pick(partners) };
  };

  const termOf =
    (rules?: LinkRules): LinkTerm =>
    (link, length) => {
      const { lambda, target } = rules && !spec.local ? rules.between(link.initiator, link.initiated!) : link.spring;
      return law(lambda, length, target);
    };
  const [externalTerm, internalTerm, anchorTerm] = [external, internal, undefined].map(termOf);

  const change = (copy: Copy): number => {
    const { target, gainer } = copy;
    junction = gainer && (findJunction(internal, gainer, target) ?? findJunction(external, gainer, target));
    if (gainer && junction) return junction.rules.between(gainer, junction.partner).activationEnergy;
    return (
      external.links.change(copy, externalTerm) +
      internal.links.change(copy, internalTerm) +
      anchors.change(copy, anchorTerm)
    );
  };

  const dropStretched = (cell: Cell | null): void => {
    if (cell === null) return;
    if (!dropOne(anchors, cell)) dropOne(external.links, cell);
    dropOne(internal.links, cell);
  };

  const order = spec.range && 'order' in spec.range ? spec.range.order : 1;
  const accepted = ({ gainer, loser }: Copy): void => {
    if (gainer && junction) {
      if (tissue.has(junction.partner)) junction.rules.join(gainer, junction.partner, order);
    } else {
      dropStretched(gainer);
      dropStretched(loser);
    }
  };
  return { change, accepted };
}

/** Breaks the oldest of a cell's links that is too long, and says whether there was one. */
function dropOne(links: LinkSet, cell: Cell): boolean {
  const link = links.of(cell).find(isTooLong);
  if (link) links.remove(link);
  return link !== undefined;
}

function isTooLong(link: Link): boolean {
  // CompuCell3D cuts the limit to a whole number.
  return link.isPlaced() && link.getDistance() > Math.trunc(link.spring.max);
}

interface Rule extends Spring {
  activationEnergy: number;
  maxJunctions: number;
}

/** Which cells may join by one kind of link, and with what spring. */
class LinkRules {
  private readonly byPair: Rule[];
  private readonly maxByType: Float64Array;
  private readonly typeCount: number;

  constructor(
    readonly links: LinkSet,
    cellTypes: CellTypes,
    rules: FocalPointPlasticitySpec['rules'] = [],
    maxLinks?: ByType<number>,
  ) {
    const count = (this.typeCount = cellTypes.count);
    this.byPair = tableByPair(rules, cellTypes).map((rule) => ({
      lambda: rule?.lambda ?? 0,
      target: rule?.targetDistance ?? 0,
      max: rule?.maxDistance ?? DEFAULT_MAX_DISTANCE,
      activationEnergy: rule?.activationEnergy ?? 0,
      maxJunctions: rule?.maxJunctions ?? 0,
    }));
    this.maxByType = cellTypes.table((name) => {
      const first = cellTypes.idOf(name) * count;
      const row = this.byPair.slice(first, first + count);
      return entryFor(maxLinks, name) ?? row.reduce((sum, { maxJunctions }) => sum + maxJunctions, 0);
    });
  }

  between(a: Cell, b: Cell): Rule {
    return this.byPair[a.typeId * this.typeCount + b.typeId];
  }

  join(a: Cell, b: Cell, order: number): void {
    const { activationEnergy, maxJunctions, ...spring } = this.between(a, b);
    Object.assign(this.links.add(a, b, spring).provenance, { activationEnergy, maxJunctions, order });
  }

  /** Whether a cell is below its total of links. */
  hasRoom(cell: Cell): boolean {
    return this.links.of(cell).length < this.maxByType[cell.typeId];
  }

  /** Whether two cells are not linked yet, and each is below its limit for the other's type. */
  mayJoin(a: Cell, b: Cell): boolean {
    const { maxJunctions } = this.between(a, b);
    return (
      this.links.countWithType(a, b.typeId) < maxJunctions &&
      this.links.countWithType(b, a.typeId) < maxJunctions &&
      !this.links.between(a, b)
    );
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
