import type { SurfaceSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { constraintChange, modelConstraints } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';

/** H = Σ λ(qS − S₀)² over cells. */
export function surface(spec: SurfaceSpec, { tissue }: EnergyContext): Energy {
  const byType = modelConstraints(spec, tissue.cellTypes);
  const { scale = 1 } = spec;
  const grow = (cell: Cell | null, site: number, sign: number): number => {
    if (cell === null) return 0;
    const constraint = byType === null ? cell.settings.surface : byType[cell.typeId];
    if (constraint.lambda === 0) return 0;
    const { surfaces } = tissue;
    const step = sign * surfaces.facesGained(site, cell) * surfaces.faceArea;
    return constraintChange(constraint, scale * surfaces.of(cell), scale * step);
  };
  return { change: ({ target, gainer, loser }) => grow(gainer, target, 1) + grow(loser, target, -1) };
}
