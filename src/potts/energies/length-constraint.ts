import type { Point } from '../../lattice/geometry.js';
import { entryFor } from '../../model/cell-types.js';
import type { LengthConstraintSpec } from '../../model/energies.js';
import type { CellSettings } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { extremeEigenvalues, largestInPlane, momentsOf, withPoint, type Moments } from '../moments.js';
import { tableByType } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';

type Target = CellSettings['length'];

/** H = Σ λ(length − L)² over cells, where the length is that of the ellipse or ellipsoid with the same moments. */
export function lengthConstraint(spec: LengthConstraintSpec, { tissue }: EnergyContext): Energy {
  const { centres } = tissue;
  const byType = tableByType(tissue.cellTypes, (name): Target => {
    const { target = 0, lambda = 0, minorTarget = 0 } = entryFor(spec.byType, name) ?? {};
    return { target, lambda, minorTarget };
  });
  const term = tissue.grid.axes.length === 3 ? solidTerm : flatTerm;
  // Counted afresh in each sweep, so that rounding never builds up and there is nothing to save.
  const known = new Map<Cell, Moments>();

  const grow = (cell: Cell | null, site: number, step: 1 | -1): number => {
    if (cell === null) return 0;
    const target = cell.settings.length.lambda === 0 ? byType[cell.typeId] : cell.settings.length;
    if (target.lambda === 0) return 0;
    const { volume } = cell;
    let before = known.get(cell);
    if (!before) known.set(cell, (before = momentsOf(tissue, cell)));
    const after = withPoint(before, arm(cell, site), (step * volume) / (volume + step));
    return term(target, after, volume + step) - term(target, before, volume);
  };
  const follow = (cell: Cell | null, site: number, step: 1 | -1): void => {
    const before = cell && known.get(cell);
    if (before) known.set(cell, withPoint(before, arm(cell, site), (step * cell.volume) / (cell.volume - step)));
  };
  const arm = (cell: Cell, site: number): Point => centres.between(centres.of(cell), centres.place(site));

  return {
    beforeSweep: () => known.clear(),
    change: ({ target, gainer, loser }) => grow(gainer, target, 1) + grow(loser, target, -1),
    accepted({ target, gainer, loser }) {
      follow(gainer, target, 1);
      follow(loser, target, -1);
    },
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
