import { f64, float, get, set, type Code } from '../../numerics/wasm/instructions.js';
import type { ValuesOf } from '../../settings/setting.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { read } from '../compiled/cell-records.js';
import type { InlineTerm } from '../compiled/parts.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import {
  constraintCautions,
  constraintChange,
  constraintSettings,
  formulaChange,
  modelConstraints,
  strain,
  type Constraint,
} from './shared/constraint.js';
import { formulaIn } from './shared/formula.js';
import { ownNumber } from './shared/own-values.js';

const VARIABLES = ['LambdaVolume', 'Volume', 'Vtarget'];

const SETTINGS = {
  ...constraintSettings('Volume'),
  /** Replaces the square, as a formula in `LambdaVolume`, `Volume` and `Vtarget`. */
  expression: formulaIn('VolumeEnergyExpression', VARIABLES),
};

/** H = Σ λ(V − V₀)² over cells, or the model's own formula in place of the square. */
export interface VolumeSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Volume';
}

declare module '../cell.js' {
  interface Cell {
    /** Counts when the Volume energy has no values of its own. */
    targetVolume: number;
    /** How strongly the cell is held to `targetVolume`. */
    lambdaVolume: number;
    /** 2 `lambdaVolume` (`volume` − `targetVolume`). */
    readonly pressure: number;
  }
}

const OWN = cellDatum('volume', () => ({ target: 0, lambda: 0 }));

export const volume: EnergyKind<VolumeSpec> = {
  name: 'Volume',
  olderNames: ['VolumeFlex', 'VolumeLocalFlex', 'VolumeEnergy'],
  settings: SETTINGS,
  attributes: {
    targetVolume: ownNumber('Volume', OWN, 'target'),
    lambdaVolume: ownNumber('Volume', OWN, 'lambda'),
    pressure: strain(OWN, (cell) => cell.volume),
  },
  cautions: (spec) => constraintCautions('Volume', 'pressure', spec),
  create,
};

async function create(spec: VolumeSpec, { tissue, records }: EnergyContext): Promise<Energy> {
  const byType = modelConstraints(spec, tissue.cellTypes);
  const constraintOf = (cell: Cell): Constraint => (byType === null ? OWN.of(cell) : byType[cell.typeId]);
  const termChange = spec.expression === undefined ? constraintChange : await formulaChange(spec.expression, VARIABLES);
  const grow = (cell: Cell | null, step: number): number =>
    cell ? termChange(constraintOf(cell), cell.volume, step) : 0;
  const change: Energy['change'] = ({ gainer, loser }) => grow(gainer, 1) + grow(loser, -1);
  if (spec.expression !== undefined) return { change };
  return {
    change,
    inline: INLINE_VOLUME,
    beforeSweep() {
      for (const cell of tissue.cells) records.writeVolumeConstraint(cell, constraintOf(cell));
    },
  };
}

/** Volume for the kernel, with the targets and lambdas in the cell records. */
const INLINE_VOLUME: InlineTerm = {
  code: () => [set('term', f64.add(inlineGrowth(get('gainer'), 1), inlineGrowth(get('loser'), -1)))],
};

function inlineGrowth(cell: Code, step: number): Code {
  const excess = f64.sub(read(cell, 'volume'), read(cell, 'targetVolume'));
  return f64.mul(f64.mul(read(cell, 'lambdaVolume'), float(step)), f64.add(float(step), f64.mul(float(2), excess)));
}
