import type { Draft } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import { finite, flag } from '../../model/checks.js';
import { cellType } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list } from '../../settings/shape.js';
import { orNone, toggle } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { NEAREST, type Tissue } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByType } from './shared/by-type.js';
import { unread } from './shared/own-values.js';

const SETTINGS = {
  /** The types that may not break apart. */
  types: orNone(readBy(list(cellType), readTypes)),
  /** Guard only cells that are in one piece. Default true. */
  precheck: toggle('DoNotPrecheckConnectivity', false),
  /** Look only at the sites around a copy. */
  fast: toggle('FastAlgorithm'),
};

function readTypes(plugin: Tag): Draft<string[]> {
  const penalties = plugin.all('Penalty');
  const switches = plugin.all('ConnectivityOn');
  if (penalties.length > 0) switches[0]?.error('cannot stand beside <Penalty>; list every type in one of the two ways');
  return [...penalties, ...switches].flatMap((entry) => {
    const type = entry.requiredAttribute('Type').name();
    return entry.name === 'Penalty' && entry.value.number().value === 0 ? [] : [type];
  });
}

/** Vetoes a copy that would break a guarded cell apart, or open a hole of medium in it. */
export interface ConnectivityGlobalSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ConnectivityGlobal';
}

declare module '../cell.js' {
  interface Cell {
    /** Whether ConnectivityGlobal keeps this cell in one piece, whatever its type. */
    get connectivityOn(): boolean;
    set connectivityOn(value: boolean | 0 | 1);
  }
}

const IS_ON = cellDatum('connectivityOn', () => false);

function create(spec: ConnectivityGlobalSpec, { tissue }: EnergyContext): Energy {
  const { types = [], precheck = true, fast = false } = spec;
  const byType = tableByType(tissue.cellTypes, (name) => types.includes(name));
  const guarded = (cell: Cell | null): cell is Cell => cell !== null && (IS_ON.of(cell) || byType[cell.typeId]);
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

/** The older way to set `cell.connectivityOn`. */
export class ConnectivityGlobalPlugin extends Plugin<ConnectivityGlobalSpec> {
  /** Any strength but 0 keeps the cell in one piece. */
  setConnectivityStrength(cell: Cell, strength: number): void {
    this.host.tissue.checkedCell(cell).connectivityOn = finite('a connectivity strength', strength) !== 0;
  }

  /** 1 if the cell itself is guarded, and otherwise 0. */
  getConnectivityStrength(cell: Cell): number {
    return Number(this.host.tissue.checkedCell(cell).connectivityOn);
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Keeps single cells in one piece. */
    readonly connectivityGlobalPlugin: ConnectivityGlobalPlugin | null;
  }
}

export const connectivityGlobal: EnergyKind<ConnectivityGlobalSpec> = {
  name: 'ConnectivityGlobal',
  settings: SETTINGS,
  attributes: {
    connectivityOn: {
      get: (cell) => IS_ON.of(cell),
      set(cell, value, name, host) {
        IS_ON.set(cell, flag(name, value));
        if (value) host.note('ConnectivityGlobal');
      },
    },
  },
  cautions: (spec) => unread('ConnectivityGlobal', 'connectivityOn has', spec),
  plugin: { name: 'connectivityGlobalPlugin', Class: ConnectivityGlobalPlugin },
  create,
};
