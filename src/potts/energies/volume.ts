import type { ValuesOf } from '../../settings/setting.js';
import { cellDatum } from '../cell-settings.js';
import { overBothSides, type Move } from '../move.js';
import type { Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { constraintCautions, constraintChange, constraintSettings, strain } from './shared/constraint.js';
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

async function create(spec: VolumeSpec, { memory }: EnergyContext): Promise<Energy> {
  const { grow, tuning } = await constraintChange(spec, OWN, memory, VARIABLES);
  const change = (move: Move): Value =>
    overBothSides(move, ({ slot, step }) => grow(slot, memory.records.volumeOf(slot), step));
  return { staged: { change }, tuning };
}
