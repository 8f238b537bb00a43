import type { ContactSpec } from '../../model/energies.js';
import type { Tissue } from '../tissue.js';
import { tableByPair } from './by-type.js';
import type { Copy, Energy, EnergyContext } from './energy.js';
import { inOneCluster, pairChange, weightedNeighbours } from './pairs.js';

/** H = Σ w J(type, type) over pairs of sites: between clusters for Contact, and within them for ContactInternal. */
export function contact(spec: ContactSpec, { tissue }: EnergyContext): Energy {
  const { cellTypes, census } = tissue;
  const energies = Float64Array.from(tableByPair(spec.pairs, cellTypes), (pair) => pair?.value ?? 0);
  const typeCount = cellTypes.count;
  const internal = spec.energy === 'ContactInternal';
  const byCluster = pairChange(tissue, spec, (a, b) =>
    inOneCluster(a, b) === internal ? energies[(a?.typeId ?? 0) * typeCount + (b?.typeId ?? 0)] : 0,
  );
  if (internal) return { change: byCluster };
  const byOwner = changeByOwner(tissue, spec, energies);
  return { change: (copy) => (census.hasCompartments ? byCluster(copy) : byOwner(copy)) };
}

/** The usual case, in which each cell is a cluster. It reads only the lattice, and has no branch to mispredict. */
function changeByOwner(tissue: Tissue, spec: ContactSpec, energies: Float64Array): (copy: Copy) => number {
  const { owners, types } = tissue;
  const { size, kinds, steps, weights } = weightedNeighbours(tissue, spec);
  const typeCount = tissue.cellTypes.count;
  return ({ source, target }) => {
    const gainer = owners[source];
    const loser = owners[target];
    const gainerRow = types[source] * typeCount;
    const loserRow = types[target] * typeCount;
    let change = 0;
    for (let i = kinds[target] * size, end = i + size; i < end; i++) {
      const site = target + steps[i];
      const owner = owners[site];
      const type = types[site];
      change +=
        weights[i] *
        (+(owner !== gainer) * energies[gainerRow + type] - +(owner !== loser) * energies[loserRow + type]);
    }
    return change;
  };
}
