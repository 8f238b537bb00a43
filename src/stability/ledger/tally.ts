import type { Grid } from '../../lattice/grid.js';
import type { FloatArray } from '../../lattice/precision.js';
import type { Domain } from '../../numerics/explicit/backend.js';
import { compileUpdate } from '../../numerics/explicit/js/update.js';
import type { Sources, Transport, Update } from '../../numerics/explicit/update.js';
import { wallInflows } from '../walls/flows.js';
import type { Terms } from './terms.js';

/** Writes an update's new values into `next`, and adds what each of its parts gives to `terms`. */
export type TalliedUpdate = (next: FloatArray, terms: Terms) => void;

/** Diffusion between sites is in no term, so if it made or lost anything, that would be left in the residual. */
export function talliedUpdate({ field, transport, reaction, limits, sources }: Update, domain: Domain): TalliedUpdate {
  const moved = compileUpdate({ field, transport }, domain);
  const laterParts = [
    reaction && (['reacted', compileUpdate({ field, transport, reaction }, domain)] as const),
    limits && (['clipped', compileUpdate({ field, transport, reaction, limits }, domain)] as const),
  ].filter((part) => part !== undefined);

  return (next, terms) => {
    if (transport) tallyTransport(transport, field.values, domain, terms);
    moved(next);
    for (const [term, upToThisPart] of laterParts) {
      terms[term] -= sumOver(domain.grid, (site) => next[site]);
      upToThisPart(next);
      terms[term] += sumOver(domain.grid, (site) => next[site]);
    }
    if (!sources) return;
    domain.grid.forEachSite((site) => {
      const material = domain.materials.bySite[site];
      const held = sources.held?.[material] ?? NaN;
      const value = Number.isNaN(held) ? next[site] : held;
      terms.held += value - next[site];
      next[site] = value + tallySources(sources, site, material, value, terms);
    });
  };
}

/** Adds what decay and the walls give in an update of these values. */
export function tallyTransport(transport: Transport, values: FloatArray, domain: Domain, terms: Terms): void {
  const { grid, materials } = domain;
  terms.decayed -= sumOver(grid, (site) => transport.decay[materials.bySite[site]] * values[site]);
  for (const [wall, inflow] of wallInflows(grid, transport, materials.bySite, values)) terms[wall] += inflow;
}

/** Adds what one site secretes and takes up, and gives its net gain. */
export function tallySources(sources: Sources, site: number, material: number, value: number, terms: Terms): number {
  const { rate, bySite, uptake } = sources;
  const secreted = (rate?.[material] ?? 0) + (bySite?.[site] ?? 0);
  const taken = uptake ? Math.min(uptake.relative[material] * value, uptake.max[material]) : 0;
  terms.secreted += secreted;
  terms.takenUp -= taken;
  return secreted - taken;
}

function sumOver({ rowStarts, rowLength }: Grid, valueAt: (site: number) => number): number {
  let sum = 0;
  for (const start of rowStarts) for (let site = start; site < start + rowLength; site++) sum += valueAt(site);
  return sum;
}
