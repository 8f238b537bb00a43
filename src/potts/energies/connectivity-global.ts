import type { Draft } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { finite, flag } from '../../model/checks.js';
import { cellType } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list } from '../../settings/shape.js';
import { orNone, toggle } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Move, Side } from '../move.js';
import { and, branch, not, or, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByType } from './shared/by-type.js';
import { unread } from './shared/own-values.js';
import { Pieces } from './shared/pieces.js';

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

function create(spec: ConnectivityGlobalSpec, { tissue, memory }: EnergyContext): Energy {
  const { types = [], precheck = true, fast = false } = spec;
  const byType = tableByType(tissue.cellTypes, (name) => types.includes(name));
  const guarded = memory.perCell(1, (cell) => [Number(IS_ON.of(cell) || byType[cell.typeId])], { Type: Int32Array });
  const pieces = new Pieces(memory);

  const breaksGainer = ({ source, target, gainer: { slot } }: Move): Value => {
    const isApart = not(pieces.touches(slot, target));
    if (fast) return or(isApart, not(pieces.joinedAround(slot, target, true)));
    if (!precheck) return not(pieces.isWhole(slot, target, 1));
    return branch(isApart, () => pieces.isWhole(slot, source, 0));
  };
  const breaksLoser = ({ target, gainer, loser: { slot } }: Move): Value => {
    if (fast) return not(pieces.joinedAround(slot, target, false));
    const opensHole = and(not(gainer.slot), not(pieces.touches(0, target)));
    const splits = (): Value => not(pieces.isWhole(slot, target, -1));
    if (!precheck) return branch(not(opensHole), splits, () => 1);
    // A cell that stays joined around the site stays joined, which spares most copies the walk over the whole cell.
    const breaks = branch(
      not(opensHole),
      () => branch(not(pieces.joinedAround(slot, target, false)), splits),
      () => 1,
    );
    return branch(breaks, () => pieces.isWhole(slot, target, 0));
  };

  const forbids = (move: Move): Value => {
    const ifGuarded = ({ slot }: Side, breaks: (move: Move) => Value): Value =>
      branch(guarded.at(slot), () => breaks(move));
    return branch(
      not(ifGuarded(move.gainer, breaksGainer)),
      () => ifGuarded(move.loser, breaksLoser),
      () => 1,
    );
  };
  return { staged: { forbids } };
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
