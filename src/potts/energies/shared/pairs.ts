import { neighbourhoodOf, type Neighbourhood } from '../../../lattice/neighbourhood.js';
import type { ValuesOf } from '../../../settings/setting.js';
import { range, toggle } from '../../../settings/tags.js';
import type { Cell } from '../../cell.js';
import type { Copy } from '../../copy.js';
import { NEAREST, type Tissue } from '../../tissue.js';

/** Which pairs of sites are in contact, and how much each counts. */
export const CONTACT_RANGE = { range: range(), weightByDistance: toggle('WeightEnergyByDistance') };

export type ContactRange = ValuesOf<typeof CONTACT_RANGE>;

/** The energy of one pair of sites, given the owner of one and the different owner of the other. */
export type PairEnergy = (cell: Cell | null, neighbour: Cell | null) => number;

/**
 * Adding and subtracting this rounds a sum to about 1e-9. Terms such as 0.1 that cancel then give exactly 0, which
 * matters at zero temperature.
 */
export const ROUNDER = 1.5 * 2 ** 22;

export function inOneCluster(a: Cell | null, b: Cell | null): boolean {
  return a !== null && b !== null && a.cluster === b.cluster;
}

/** The change in an energy that is a sum over the pairs of sites in range that have different owners. */
export function pairChange(tissue: Tissue, spec: ContactRange, energyOf: PairEnergy): (copy: Copy) => number {
  // Tabulated at the first attempt, which a model with no cells never makes.
  let neighbourhood: Neighbourhood | undefined;
  return ({ target, gainer, loser }) => {
    neighbourhood ??= neighbourhoodOf(tissue.grid, spec.range ?? NEAREST);
    const { size, kinds, steps, distances } = neighbourhood;
    let change = 0;
    for (let i = kinds[target] * size, end = i + size; i < end; i++) {
      if (steps[i] === 0) continue;
      const neighbour = tissue.cellAt(target + steps[i]);
      const made = neighbour === gainer ? 0 : energyOf(gainer, neighbour);
      const broken = neighbour === loser ? 0 : energyOf(loser, neighbour);
      change += spec.weightByDistance ? (made - broken) / distances[i % size] : made - broken;
    }
    return change + ROUNDER - ROUNDER;
  };
}
