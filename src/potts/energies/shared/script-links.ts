import { finite } from '../../../model/checks.js';
import type { Cell } from '../../cell.js';
import type { LinkSet } from '../../links/link-set.js';
import type { Link, Spring } from '../../links/link.js';

/** A spring from a script's numbers. */
export function checkedSpring(lambda: unknown, target: unknown, max: unknown): Spring {
  return {
    lambda: finite("a link's lambda", lambda),
    target: finite("a link's target distance", target),
    max: finite("a link's maximum distance", max),
  };
}

/** The link between two cells that a script names, if there is one. */
export function findLink(links: LinkSet, a: Cell, b: Cell): Link | null {
  return links.between(links.tissue.checkedCell(a), links.tissue.checkedCell(b));
}

export function requireLink(links: LinkSet, a: Cell, b: Cell): Link {
  const link = findLink(links, a, b);
  if (!link) throw new RangeError(`cells ${a.id} and ${b.id} have no link of this kind; create it first`);
  return link;
}

/** Links two cells. If they are linked already, that link takes the new spring. */
export function join(links: LinkSet, a: Cell, b: Cell, spring: Spring): Link {
  const existing = findLink(links, a, b);
  if (a === b) throw new RangeError(`cell ${a.id} cannot be linked to itself; give two cells`);
  if (spring.lambda !== 0) links.noteOwnValues();
  existing?.retune(spring);
  return existing ?? links.add(a, b, spring);
}

/** Removes the link between two cells, if there is one. */
export function part(links: LinkSet, a: Cell, b: Cell): void {
  const link = links.tissue.isGone(a) || links.tissue.isGone(b) ? null : findLink(links, a, b);
  if (link) links.remove(link);
}

/** Sets a link's lambda. As in CompuCell3D, a distance of 0 leaves the present one. */
export function retune(link: Link, { lambda, target, max }: Spring): void {
  link.setLambdaDistance(lambda);
  if (target !== 0) link.setTargetDistance(target);
  if (max !== 0) link.setMaxDistance(max);
}

/** The caution for values that a script gives to a link and the energy will not read. */
export function unlessLocal(spec: { energy: string; local?: boolean } | undefined): string | undefined {
  if (!spec || spec.local) return undefined;
  return `a link's own lambda and target have no effect; add \`local: true\` to the ${spec.energy} plugin`;
}
