import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import type { ContactRange } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { NEAREST, type Tissue } from '../tissue.js';
import type { Copy } from './energy.js';

/** The energy of one pair of sites, given the owner of one and the different owner of the other. */
export type PairEnergy = (cell: Cell | null, neighbour: Cell | null) => number;

/** A neighbourhood with a weight beside each step, which is 0 where a wall leaves no neighbour. */
export function weightedNeighbours(
  { grid }: Tissue,
  { range = NEAREST, weightByDistance }: ContactRange,
): Neighbourhood & { weights: Float64Array } {
  const neighbourhood = neighbourhoodOf(grid, range);
  const { size, steps, distances } = neighbourhood;
  const weights = Float64Array.from(steps, (step, i) =>
    step === 0 ? 0 : weightByDistance ? 1 / distances[i % size] : 1,
  );
  return { ...neighbourhood, weights };
}

export function inOneCluster(a: Cell | null, b: Cell | null): boolean {
  return a !== null && b !== null && a.cluster === b.cluster;
}

/** The change in an energy that is a sum over the pairs of sites in range that have different owners. */
export function pairChange(tissue: Tissue, range: ContactRange, energyOf: PairEnergy): (copy: Copy) => number {
  const { size, kinds, steps, weights } = weightedNeighbours(tissue, range);
  return ({ target, gainer, loser }) => {
    let change = 0;
    for (let i = kinds[target] * size, end = i + size; i < end; i++) {
      if (steps[i] === 0) continue;
      const neighbour = tissue.cellAt(target + steps[i]);
      if (neighbour !== gainer) change += weights[i] * energyOf(gainer, neighbour);
      if (neighbour !== loser) change -= weights[i] * energyOf(loser, neighbour);
    }
    return change;
  };
}
