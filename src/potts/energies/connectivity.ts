import { extendedAxes } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { offsetsWithin } from '../../lattice/offsets.js';
import type { Move } from '../move.js';
import { and, bitOf, choose, differ, not, or, type Value } from '../staged/index.js';
import { NEAREST } from '../tissue.js';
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
    if (extendedAxes(dim).length === 3) {
      report.error([], 'Connectivity works only on a flat square lattice; use ConnectivityGlobal');
    } else if (latticeType === 'hexagonal') {
      const fault = 'as in CompuCell3D, it hinders sound copies and lets some breaks pass';
      report.warn([], `Connectivity is made for a square lattice: here, ${fault}; use ConnectivityGlobal`);
    }
  },
  create,
};

/** CompuCell3D adds this whatever penalty a model names. */
const PENALTY = 64;
const RING = { depth: 1.45 };
// prettier-ignore
const CLOCKWISE = [[0, -1], [-1, -1], [-1, 0], [-1, 1], [0, 1], [1, 1], [1, 0], [1, -1]];

/**
 * The neighbours in the order of a walk around a site. CompuCell3D finds that order at the lattice's middle, and on a
 * hexagonal lattice puts the first neighbour in the place of the two that are missing.
 */
function ringOf(grid: Grid): number[] {
  const [across, up] = grid.axes;
  const offsets = offsetsWithin(grid, RING, Math.floor(grid.dim.y / 2), Math.floor(grid.dim.z / 2));
  if (!up) return offsets.map((_, i) => i);
  const ring = CLOCKWISE.map(([a, b]) => offsets.findIndex((offset) => offset[across] === a && offset[up] === b));
  return ring.map((index) => Math.max(index, 0));
}

function create(_: ConnectivitySpec, { tissue, memory }: EnergyContext): Energy {
  const [nearest, ring] = [NEAREST, RING].map((range) => memory.neighbours.within(range));
  const around = ringOf(tissue.grid);
  const arcsIn = (bits: number): number =>
    around.filter((place, i) => bitOf(bits, place) && !bitOf(bits, around[(i + 1) % around.length])).length;
  const isOneArc = memory.tables.of(
    Uint8Array.from({ length: 2 ** ring.size }, (_, bits) => Number(arcsIn(bits) === 1)),
  );

  const change = ({ target, gainer, loser }: Move): Value => {
    const touches = differ(nearest.ownedBy(gainer.slot, target), 0);
    const isSafe = or(not(loser.slot), and(touches, isOneArc.at(ring.ownedBy(loser.slot, target))));
    return choose(isSafe, 0, PENALTY);
  };
  return { staged: { change } };
}
