import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, range } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import { overBothSides, type Move } from '../move.js';
import { mul, type Value } from '../staged/index.js';
import { faceAreaOf } from '../trackers/surfaces.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { constraintCautions, constraintChange, constraintSettings, strain } from './shared/constraint.js';
import { formulaIn } from './shared/formula.js';
import { ownNumber } from './shared/own-values.js';

const VARIABLES = ['LambdaSurface', 'Surface', 'Starget'];

const SETTINGS = {
  ...constraintSettings('Surface'),
  /** The neighbours that count. Default: the nearest. */
  range: range(['NeighborOrder']),
  /** Multiplies the surface. Default 1. */
  scale: child('ScaleSurface', real),
  /** Replaces the square, as a formula in `LambdaSurface`, `Surface` (qS) and `Starget`. */
  expression: formulaIn('SurfaceEnergyExpression', VARIABLES),
};

/** H = Σ λ(qS − S₀)² over cells, or the model's own formula in place of the square. */
export interface SurfaceSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Surface';
}

declare module '../cell.js' {
  interface Cell {
    /** Counts when the Surface energy has no values of its own. */
    targetSurface: number;
    /** How strongly the cell is held to `targetSurface`. */
    lambdaSurface: number;
    /** 2 `lambdaSurface` (`surface` − `targetSurface`). */
    readonly surfaceTension: number;
  }
}

const OWN = cellDatum('surface', () => ({ target: 0, lambda: 0 }));

export const surface: EnergyKind<SurfaceSpec> = {
  name: 'Surface',
  olderNames: ['SurfaceFlex', 'SurfaceLocalFlex', 'SurfaceEnergy'],
  settings: SETTINGS,
  attributes: {
    targetSurface: ownNumber('Surface', OWN, 'target'),
    lambdaSurface: ownNumber('Surface', OWN, 'lambda'),
    surfaceTension: strain(OWN, (cell) => cell.surface),
  },
  cautions: (spec) => constraintCautions('Surface', 'surfaceTension', spec),
  setUp: ({ range }, { tissue }) => range && tissue.measureSurfacesWithin(range),
  create,
};

async function create(spec: SurfaceSpec, { tissue, memory }: EnergyContext): Promise<Energy> {
  const { records } = memory;
  const { grow, tuning } = await constraintChange(spec, OWN, memory, VARIABLES);
  const area = (faces: Value): Value => mul(spec.scale ?? 1, mul(faces, faceAreaOf(tissue.grid)));
  records.need('surfaces');
  const change = (move: Move): Value =>
    overBothSides(move, (cell) =>
      grow(cell.slot, area(records.facesOf(cell.slot)), area(records.facesGained(cell, move.target))),
    );
  return { staged: { change }, tuning };
}
