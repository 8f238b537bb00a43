import { entryFor } from '../../model/cell-types.js';
import { finite } from '../../model/checks.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { attribute, eachType, group } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { extremeEigenvalues, largestInPlane, type Moments } from '../moments.js';
import { overBothSides, type Side } from '../move.js';
import { add, branch, choose, differ, div, less, mul, sqrt, square, sub, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByType } from './shared/by-type.js';
import { targetAndLambda, type Constraint } from './shared/constraint.js';

const SETTINGS = {
  /** Each type's target length and λ, and in 3D the target of its shortest axis. */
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

function create(spec: LengthConstraintSpec, { tissue, memory }: EnergyContext): Energy {
  const { moments, records } = memory;
  const byType = tableByType(tissue.cellTypes, (name): Target => {
    const { target = 0, lambda = 0, minorTarget = 0 } = entryFor(spec.byType, name) ?? {};
    return { target, lambda, minorTarget };
  });
  const targets = memory.perCell(3, (cell) => {
    const own = OWN.of(cell);
    const { lambda, target, minorTarget } = own.lambda === 0 ? byType[cell.typeId] : own;
    return [lambda, target, minorTarget];
  });
  const misfit = tissue.grid.axes.length === 3 ? solidMisfit : flatMisfit;

  const grow = (cell: Side, site: Value): Value => {
    const [lambda, ...lengths] = targets.row(cell.slot);
    return branch(differ(lambda, 0), () => {
      const volume = records.volumeOf(cell.slot);
      const after = misfit(lengths, moments.after(cell, site), add(volume, cell.step));
      return mul(lambda, sub(after, misfit(lengths, moments.of(cell.slot), volume)));
    });
  };
  return { staged: { change: (move) => overBothSides(move, (cell) => grow(cell, move.target)) } };
}

/** The root mean square distance from the centre along an axis with this moment. */
function spread(moment: Value, volume: Value): Value {
  return choose(less(1, volume), sqrt(div(moment, volume)), 0);
}

function flatMisfit([target]: Value[], moments: Moments<Value>, volume: Value): Value {
  return square(sub(mul(4, spread(largestInPlane(moments), volume)), target));
}

function solidMisfit([target, minorTarget]: Value[], moments: Moments<Value>, volume: Value): Value {
  const { largest, smallest } = extremeEigenvalues(moments);
  const lengthOf = (moment: Value): Value => mul(2 * Math.sqrt(5), spread(moment, volume));
  return add(square(sub(lengthOf(largest), target)), square(sub(lengthOf(smallest), minorTarget)));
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
