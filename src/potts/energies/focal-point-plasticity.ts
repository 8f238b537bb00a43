import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import type { FocalPointPlasticitySpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { LinkRules } from '../links/link-rules.js';
import type { LinkSet, LinkTerm } from '../links/link-set.js';
import type { Link } from '../links/link.js';
import { NEAREST } from '../tissue.js';
import type { Copy, Energy, EnergyContext } from './energy.js';
import { inOneCluster } from './pairs.js';

/** H = Σ λ(ℓ − L)² over links that form as cells touch and break when they are stretched too far. */
export function focalPointPlasticity(spec: FocalPointPlasticitySpec, context: EnergyContext): Energy {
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
      return lambda * (length - target) ** 2;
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

  const accepted = ({ gainer, loser }: Copy): void => {
    if (gainer && junction) {
      const { rules, partner } = junction;
      if (tissue.has(partner)) rules.links.add(gainer, partner, rules.between(gainer, partner));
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
