import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { nearestOffsets } from '../../lattice/offsets.js';
import { choice, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { optional } from '../../settings/shape.js';
import { child, eachType, point } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { dot, ZERO } from '../vectors.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { modelValues } from './shared/by-type.js';
import { ownNumber, unread } from './shared/own-values.js';

const VECTOR = point(real, 0);

const SETTINGS = {
  /** Default `'pixel'`. */
  algorithm: child('Algorithm', choice('algorithm', { PixelBased: 'pixel', CenterOfMassBased: 'centreOfMass' })),
  /** It wins over `all`. With neither, each cell's own vector counts. */
  byType: eachType('ExternalPotentialParameters', VECTOR),
  all: readBy(optional(VECTOR), (plugin, reading) => {
    const [entry] = plugin.all('ExternalPotentialParameters');
    const global = plugin.child('Lambda');
    return entry ? void global?.overruledBy(entry) : global && VECTOR.read(global, reading);
  }),
};

/** A constant force: each cell drifts against its vector λ. */
export interface ExternalPotentialSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ExternalPotential';
}

declare module '../cell.js' {
  interface Cell {
    /** Pushes the cell towards -x, when ExternalPotential has no values of its own. */
    lambdaVecX: number;
    /** Pushes the cell towards -y, when ExternalPotential has no values of its own. */
    lambdaVecY: number;
    /** Pushes the cell towards -z, when ExternalPotential has no values of its own. */
    lambdaVecZ: number;
  }
}

const OWN = cellDatum('lambdaVec', () => ({ x: 0, y: 0, z: 0 }));

export const externalPotential: EnergyKind<ExternalPotentialSpec> = {
  name: 'ExternalPotential',
  settings: SETTINGS,
  attributes: {
    lambdaVecX: ownNumber('ExternalPotential', OWN, 'x'),
    lambdaVecY: ownNumber('ExternalPotential', OWN, 'y'),
    lambdaVecZ: ownNumber('ExternalPotential', OWN, 'z'),
  },
  cautions: (spec) => unread('ExternalPotential', 'lambdaVecX, Y and Z have', spec),
  create,
};

/** The work done against a vector when a cell gains (+1) or loses (-1) a site. */
type Work = (cell: Cell, lambda: Point, site: number, change: 1 | -1) => number;

function create(spec: ExternalPotentialSpec, { tissue }: EnergyContext): Energy {
  const byType = modelValues(spec, tissue.cellTypes, ZERO);
  const work = spec.algorithm === 'centreOfMass' ? workOnCentre(tissue) : workOnFaces(tissue);
  const workOn = (cell: Cell | null, site: number, change: 1 | -1): number => {
    if (cell === null) return 0;
    const lambda = byType === null ? OWN.of(cell) : byType[cell.typeId];
    return dot(lambda, lambda) === 0 ? 0 : work(cell, lambda, site, change);
  };
  return { change: ({ target, gainer, loser }) => workOn(gainer, target, 1) + workOn(loser, target, -1) };
}

function workOnCentre({ centres }: Tissue): Work {
  return (cell, lambda, site, change) => dot(lambda, centres.shift(cell, site, change));
}

/** λ·u, summed over the steps u along the array's axes that lead from the site out of the cell. */
function workOnFaces({ grid, owners }: Tissue): Work {
  const { size, kinds, steps } = neighbourhoodOf(grid, NEAREST);
  const alongAxes = nearestOffsets(grid).slice(0, 2 * grid.axes.length);
  return ({ slot }, lambda, site, change) => {
    const first = kinds[site] * size;
    let work = 0;
    for (let i = 0; i < alongAxes.length; i++) {
      const step = steps[first + i];
      if (step !== 0 && owners[site + step] !== slot) work += dot(lambda, alongAxes[i]);
    }
    return change * work;
  };
}
