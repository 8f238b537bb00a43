import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, range } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import {
  constraintCautions,
  constraintChange,
  constraintSettings,
  formulaChange,
  modelConstraints,
  strain,
} from './shared/constraint.js';
import { formulaIn } from './shared/formula.js';
import { ownNumber } from './shared/own-values.js';

const VARIABLES = ['LambdaSurface', 'Surface', 'Starget'];

const SETTINGS = {
  ...constraintSettings('Surface'),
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

async function create(spec: SurfaceSpec, { tissue }: EnergyContext): Promise<Energy> {
  const byType = modelConstraints(spec, tissue.cellTypes);
  const { scale = 1, expression } = spec;
  const termChange = expression === undefined ? constraintChange : await formulaChange(expression, VARIABLES);
  const grow = (cell: Cell | null, site: number, sign: number): number => {
    if (cell === null) return 0;
    const constraint = byType === null ? OWN.of(cell) : byType[cell.typeId];
    if (constraint.lambda === 0 && expression === undefined) return 0;
    const { surfaces } = tissue;
    const step = sign * surfaces.facesGained(site, cell) * surfaces.faceArea;
    return termChange(constraint, scale * surfaces.of(cell), scale * step);
  };
  return { change: ({ target, gainer, loser }) => grow(gainer, target, 1) + grow(loser, target, -1) };
}
