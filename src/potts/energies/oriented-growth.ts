import { finite, flag } from '../../model/checks.js';
import { positive, real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { overBothSides, type Side } from '../move.js';
import { abs, add, and, choose, differ, div, less, mul, square, sub, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';

const SETTINGS = {
  /** P. Default 99999. */
  penalty: child('Penalty', real),
  /** F. Default 1. */
  falloff: child('Falloff', positive),
};

/** Keeps a cell within w of an axis through its centre: a site at d > w costs P + (d − w)²/F to gain, and as much is won by losing it. */
export interface OrientedGrowthSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'OrientedGrowth';
}

/** A strip of the xy plane, which reaches `width` to either side of the unit vector (x, y). */
interface Strip {
  enabled: boolean;
  x: number;
  y: number;
  width: number;
}

const STRIP = cellDatum('orientedGrowth', (): Strip => ({ enabled: false, x: 0, y: 0, width: 0 }), {
  inherited: false,
});

function create({ penalty = 99999, falloff = 1 }: OrientedGrowthSpec, { memory }: EnergyContext): Energy {
  const strips = memory.perCell(4, (cell) => {
    const { enabled, x, y, width } = STRIP.of(cell);
    return [Number(enabled), x, y, width];
  });
  memory.records.need('centres');
  const cost = ({ slot, step }: Side, site: Value): Value => {
    const [enabled, x, y, width] = strips.row(slot);
    const arm = memory.records.arm(slot, site);
    const excess = sub(abs(sub(mul(arm.x, y), mul(arm.y, x))), width);
    return choose(and(differ(enabled, 0), less(0, excess)), mul(step, add(penalty, div(square(excess), falloff))), 0);
  };
  return { staged: { change: (move) => overBothSides(move, (cell) => cost(cell, move.target)) } };
}

/** The strip in which each cell must stay. */
export class OrientedGrowthPlugin extends Plugin<OrientedGrowthSpec> {
  /** Turns the constraint on or off. It is off at first. */
  setElongationEnabled(cell: Cell, enabled: boolean): void {
    this.stripOf(cell).enabled = flag('enabled', enabled);
  }

  /** Sets the axis, in the xy plane. A vector of no length turns the constraint off. */
  setElongationAxis(cell: Cell, x: number, y: number): void {
    const length = Math.hypot(finite("an axis's x", x), finite("an axis's y", y));
    Object.assign(this.stripOf(cell), length === 0 ? { enabled: false } : { x: x / length, y: y / length });
  }

  /** Sets how far the cell may reach to either side of its axis. */
  setConstraintWidth(cell: Cell, width: number): void {
    this.stripOf(cell).width = finite('a width', width);
  }

  /** Whether the constraint is on. */
  getElongationEnabled(cell: Cell): boolean {
    return this.stripOf(cell).enabled;
  }

  /** The x component of the axis, as a unit vector. */
  getElongationAxis_X(cell: Cell): number {
    return this.stripOf(cell).x;
  }

  /** The y component of the axis, as a unit vector. */
  getElongationAxis_Y(cell: Cell): number {
    return this.stripOf(cell).y;
  }

  private stripOf(cell: Cell): Strip {
    return STRIP.of(this.host.tissue.checkedCell(cell));
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Gives single cells an axis to grow along. */
    readonly orientedGrowthPlugin: OrientedGrowthPlugin | null;
  }
}

export const orientedGrowth: EnergyKind<OrientedGrowthSpec> = {
  name: 'OrientedGrowth',
  settings: SETTINGS,
  plugin: { name: 'orientedGrowthPlugin', Class: OrientedGrowthPlugin },
  create,
};
