import type { Terms } from '../../stability/ledger/terms.js';
import { wallName } from '../../stability/walls/flows.js';
import { NONE, type Faces } from './faces.js';
import { facesOf } from './site-rules.js';

/**
 * Adds what enters in a second where flows do not cancel: through the walls, and as `held` at inner faces that a script
 * has fixed for one of their two sites.
 */
export function tallyOpenings(faces: Faces, values: ArrayLike<number>, terms: Terms): void {
  const { grid } = faces.tissue;
  const inflow = (site: number, face: number, neighbour: number): number => {
    const { own, other, gain } = faces.flowInto(site, face, neighbour);
    return own * values[site] + (neighbour === NONE ? 0 : other * values[neighbour]) + gain;
  };
  facesOf(grid).forEach((side, face) => {
    if (faces.sides[face].wall)
      faces.forEachOnEdge(face, (site) => (terms[wallName(side)] += inflow(site, face, NONE)));
  });
  for (const [site, face, rule] of faces.rules.entries()) {
    const neighbour = faces.neighbourOf(site, grid.position(site), face);
    if (typeof rule !== 'object' || neighbour === NONE) continue;
    terms.held += inflow(site, face, neighbour);
    if (typeof faces.rules.ruleAt(neighbour, face ^ 1) !== 'object') terms.held += inflow(neighbour, face ^ 1, site);
  }
}
