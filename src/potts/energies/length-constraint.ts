import { entryFor } from '../../model/cell-types.js';
import { finite } from '../../model/checks.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { attribute, eachType, group } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { extremeEigenvalues, largestInPlane, type Moments } from '../moments.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByType } from './shared/by-type.js';
import { targetAndLambda, type Constraint } from './shared/constraint.js';
import { SweepMoments } from './shared/sweep-moments.js';

const SETTINGS = {
  byType: eachType(
    'LengthEnergyParameters',
    group({ ...targetAndLambda('Length'), minorTarget: attribute('MinorTargetLength', real) }),
  ),
};

/** H = Σ λ(length − L)² over cells, where the length is that of the ellipse or ellipsoid with the same moments. */
export interface LengthConstraintSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'LengthConstraint';
}

type Target = Constraint & { minorTarget: number };

const OWN = cellDatum('length', (): Target => ({ target: 0, lambda: 0, minorTarget: 0 }));

function create(spec: LengthConstraintSpec, { tissue }: EnergyContext): Energy {
  const byType = tableByType(tissue.cellTypes, (name): Target => {
    const { target = 0, lambda = 0, minorTarget = 0 } = entryFor(spec.byType, name) ?? {};
    return { target, lambda, minorTarget };
  });
  const term = tissue.grid.axes.length === 3 ? solidTerm : flatTerm;
  const moments = new SweepMoments(tissue);

  const grow = (cell: Cell | null, site: number, step: 1 | -1): number => {
    if (cell === null) return 0;
    const own = OWN.of(cell);
    const target = own.lambda === 0 ? byType[cell.typeId] : own;
    if (target.lambda === 0) return 0;
    const { volume } = cell;
    return term(target, moments.after(cell, site, step), volume + step) - term(target, moments.of(cell), volume);
  };
  return {
    ...moments.upkeep,
    change: ({ target, gainer, loser }) => grow(gainer, target, 1) + grow(loser, target, -1),
  };
}

function flatTerm({ target, lambda }: Target, moments: Moments, volume: number): number {
  const length = volume > 1 ? 4 * Math.sqrt(largestInPlane(moments) / volume) : 0;
  return lambda * (length - target) ** 2;
}

function solidTerm({ target, lambda, minorTarget }: Target, moments: Moments, volume: number): number {
  const { largest, smallest } = extremeEigenvalues(moments);
  const lengthOf = (moment: number): number => (volume > 1 ? 2 * Math.sqrt((5 * moment) / volume) : 0);
  return lambda * ((lengthOf(largest) - target) ** 2 + (lengthOf(smallest) - minorTarget) ** 2);
}

/** Lengths for single cells. */
export class LengthConstraintPlugin extends Plugin<LengthConstraintSpec> {
  /** While its lambda is not 0, the cell's own values replace its type's. The minor length counts only in 3D. */
  setLengthConstraintData(cell: Cell, lambdaLength = 0, targetLength = 0, minorTargetLength = 0): void {
    OWN.set(this.host.tissue.checkedCell(cell), {
      target: finite('targetLength', targetLength),
      lambda: finite('lambdaLength', lambdaLength),
      minorTarget: finite('minorTargetLength', minorTargetLength),
    });
  }

  /** The cell's own lambda; 0 until it is set. */
  getLambdaLength(cell: Cell): number {
    return OWN.of(this.host.tissue.checkedCell(cell)).lambda;
  }

  /** The cell's own target length. */
  getTargetLength(cell: Cell): number {
    return OWN.of(this.host.tissue.checkedCell(cell)).target;
  }

  /** The cell's own target for its shortest axis. */
  getMinorTargetLength(cell: Cell): number {
    return OWN.of(this.host.tissue.checkedCell(cell)).minorTarget;
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Gives single cells their own target length. */
    readonly lengthConstraintPlugin: LengthConstraintPlugin | null;
  }
}

export const lengthConstraint: EnergyKind<LengthConstraintSpec> = {
  name: 'LengthConstraint',
  olderNames: ['LengthConstraintLocalFlex'],
  settings: SETTINGS,
  plugin: { name: 'lengthConstraintPlugin', Class: LengthConstraintPlugin },
  create,
};
