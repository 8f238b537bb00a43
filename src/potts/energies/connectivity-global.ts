import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import type { ConnectivityGlobalSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { tableByType } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';

/** Vetoes a copy that would break a guarded cell apart, or open a hole of medium in it. */
export function connectivityGlobal(spec: ConnectivityGlobalSpec, { tissue }: EnergyContext): Energy {
  const { types = [], precheck = true, fast = false } = spec;
  const byType = tableByType(tissue.cellTypes, (name) => types.includes(name));
  const guarded = (cell: Cell | null): cell is Cell =>
    cell !== null && (cell.settings.connectivityOn || byType[cell.typeId]);
  const pieces = new Pieces(tissue);

  const breaksGainer = (cell: Cell, source: number, target: number): boolean => {
    if (fast) return !pieces.touches(cell.slot, target) || !pieces.joinedAround(cell, target, true);
    if (!precheck) return !pieces.isWhole(cell, target, 1);
    return !pieces.touches(cell.slot, target) && pieces.isWhole(cell, source, 0);
  };
  const breaksLoser = (cell: Cell, target: number, toMedium: boolean): boolean => {
    if (fast) return !pieces.joinedAround(cell, target, false);
    const opensHole = toMedium && !pieces.touches(0, target);
    if (!precheck) return opensHole || !pieces.isWhole(cell, target, -1);
    // A cell that stays joined around the site stays joined, which spares most copies the walk over the whole cell.
    const splits = (): boolean => !pieces.joinedAround(cell, target, false) && !pieces.isWhole(cell, target, -1);
    return (opensHole || splits()) && pieces.isWhole(cell, target, 0);
  };

  return {
    forbids: ({ source, target, gainer, loser }) =>
      (guarded(gainer) && breaksGainer(gainer, source, target)) ||
      (guarded(loser) && breaksLoser(loser, target, gainer === null)),
  };
}

/** Whether sites hang together through steps between nearest neighbours. */
class Pieces {
  private readonly owners: Int32Array;
  private readonly nearest: Neighbourhood;
  /** The shells that enclose a site. */
  private readonly around: Neighbourhood;

  constructor({ grid, owners }: Tissue) {
    this.owners = owners;
    this.nearest = neighbourhoodOf(grid, NEAREST);
    this.around = neighbourhoodOf(grid, {
      order: grid.latticeType === 'hexagonal' ? 1 : Math.max(2, grid.axes.length),
    });
  }

  touches(slot: number, site: number): boolean {
    return this.neighboursIn(slot, site, this.nearest).length > 0;
  }

  /** Whether a cell is in one piece once it has gained (+1), lost (-1) or kept (0) a site. */
  isWhole({ slot, volume }: Cell, site: number, change: number): boolean {
    const start = change < 0 ? this.neighboursIn(slot, site, this.nearest).at(0) : site;
    const belongs = (other: number): boolean => other !== site && this.owners[other] === slot;
    return (start === undefined ? 0 : this.reach(start, belongs)) === volume + change;
  }

  /** Whether the cell's sites around a site are in one piece, with that site or without it. */
  joinedAround({ slot }: Cell, site: number, withSite: boolean): boolean {
    const members = new Set(this.neighboursIn(slot, site, this.around));
    if (withSite) members.add(site);
    const [start] = members;
    return members.size === 0 || this.reach(start, (other) => members.has(other)) === members.size;
  }

  private neighboursIn(slot: number, site: number, { size, kinds, steps }: Neighbourhood): number[] {
    const found = [];
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      if (steps[i] !== 0 && this.owners[site + steps[i]] === slot) found.push(site + steps[i]);
    }
    return found;
  }

  /** The number of sites that can be reached from `start`, itself included. */
  private reach(start: number, belongs: (site: number) => boolean): number {
    const { size, kinds, steps } = this.nearest;
    const reached = new Set([start]);
    for (const site of reached) {
      for (let i = kinds[site] * size, end = i + size; i < end; i++) {
        if (belongs(site + steps[i])) reached.add(site + steps[i]);
      }
    }
    return reached.size;
  }
}
