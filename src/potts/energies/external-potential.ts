import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { nearestOffsets } from '../../lattice/offsets.js';
import type { ExternalPotentialSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { dot, ZERO } from '../vectors.js';
import { modelValues } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';

/** The work done against a vector when a cell gains (+1) or loses (-1) a site. */
type Work = (cell: Cell, lambda: Point, site: number, change: 1 | -1) => number;

/** A constant force: each cell drifts against its vector λ. */
export function externalPotential(spec: ExternalPotentialSpec, { tissue }: EnergyContext): Energy {
  const byType = modelValues(spec, tissue.cellTypes, ZERO);
  const work = spec.algorithm === 'centreOfMass' ? workOnCentre(tissue) : workOnFaces(tissue);
  const workOn = (cell: Cell | null, site: number, change: 1 | -1): number => {
    if (cell === null) return 0;
    const lambda = byType === null ? cell.settings.lambdaVec : byType[cell.typeId];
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
