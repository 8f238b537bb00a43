import { extendedAxes } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { offsetsWithin } from '../../lattice/offsets.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';

/** On a square plane, penalizes a copy that looks, from the eight sites around it, as if it would break a cell. */
export interface ConnectivitySpec {
  energy: 'Connectivity';
}

export const connectivity: EnergyKind<ConnectivitySpec> = {
  name: 'Connectivity',
  settings: {},
  otherTags(plugin) {
    plugin
      .child('Penalty')
      ?.ignore('has no effect: the penalty is always 64, as in CompuCell3D; use ConnectivityGlobal to forbid a split');
  },
  check(_, { dim, latticeType }, report) {
    if (latticeType === 'hexagonal' || extendedAxes(dim).length === 3) {
      report.error([], 'Connectivity works only on a flat square lattice; use ConnectivityGlobal');
    }
  },
  create,
};

/** CompuCell3D adds this whatever penalty a model names. */
const PENALTY = 64;
const RING = { order: 2 };

function create(_: ConnectivitySpec, { tissue }: EnergyContext): Energy {
  const { grid, owners } = tissue;
  const { size, kinds, steps } = neighbourhoodOf(grid, RING);
  const [across, up] = grid.axes;
  const angles = offsetsWithin(grid, RING).map((offset) => Math.atan2(offset[up], offset[across]));
  const around = angles.map((_, i) => i).sort((a, b) => angles[a] - angles[b]);

  const owns = (slot: number, site: number, direction: number): boolean => {
    const step = steps[kinds[site] * size + direction];
    return step !== 0 && owners[site + step] === slot;
  };
  const touches = (slot: number, site: number): boolean =>
    owns(slot, site, 0) || owns(slot, site, 1) || owns(slot, site, 2) || owns(slot, site, 3);
  const arcs = (slot: number, site: number): number => {
    let count = 0;
    for (let i = 0; i < size; i++) count += +(owns(slot, site, around[i]) && !owns(slot, site, around[(i + 1) % size]));
    return count;
  };

  return {
    change: ({ source, target, loser }) =>
      loser === null || (touches(owners[source], target) && arcs(loser.slot, target) === 1) ? 0 : PENALTY,
  };
}
