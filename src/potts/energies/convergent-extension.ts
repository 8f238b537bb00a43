import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { entryFor } from '../../model/cell-types.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { eachType, range } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../copy.js';
import { ellipseOf, type Moments } from '../moments.js';
import { NEAREST } from '../tissue.js';
import { dot, minus } from '../vectors.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { SweepMoments } from './shared/sweep-moments.js';

const SETTINGS = {
  /** α. Default 0. */
  byType: eachType('Alpha', real, { by: 'Type', winner: 'first' }),
  range: range(),
};

/**
 * Draws long cells side by side. Two sites in contact add −δδ′, where δ = α e s for a cell of eccentricity e, and s is
 * how far along its long axis the site lies from its centre. Only the pairs with the copied site count.
 */
export interface ConvergentExtensionSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ConvergentExtension';
}

export const convergentExtension: EnergyKind<ConvergentExtensionSpec> = {
  name: 'ConvergentExtension',
  settings: SETTINGS,
  check(_, { dim }, report) {
    if (dim.z > 1)
      report.error([], 'ConvergentExtension works only in the xy plane; give the lattice one site along z');
  },
  create,
};

/** One end of a contact. */
interface Reach {
  readonly delta: number;
  readonly axis: Point;
}

function reachOf(alpha: number, moments: Moments, arm: Point): Reach {
  const { eccentricity, axis } = ellipseOf(moments);
  return { delta: alpha * eccentricity * dot(axis, arm), axis };
}

/** An axis has no sense of its own, so the two are taken to point the same way. */
function contactEnergy(a: Reach, b: Reach): number {
  return -a.delta * b.delta * Math.sign(dot(a.axis, b.axis));
}

function create(spec: ConvergentExtensionSpec, { tissue }: EnergyContext): Energy {
  const { size, kinds, steps } = neighbourhoodOf(tissue.grid, spec.range ?? NEAREST);
  const alphas = tissue.cellTypes.table((name) => entryFor(spec.byType, name) ?? 0);
  const moments = new SweepMoments(tissue);
  const takesPart = (cell: Cell | null): cell is Cell => cell !== null && alphas[cell.typeId] !== 0;

  const now = (cell: Cell, site: number): Reach =>
    reachOf(alphas[cell.typeId], moments.of(cell), moments.arm(cell, site));
  const after = (cell: Cell, site: number, target: number, step: 1 | -1): Reach => {
    const arm = minus(moments.arm(cell, site), tissue.centres.shift(cell, target, step));
    return reachOf(alphas[cell.typeId], moments.after(cell, target, step), arm);
  };

  const change = ({ target, gainer, loser }: Copy): number => {
    const gained = takesPart(gainer) && after(gainer, target, target, 1);
    const lost = takesPart(loser) && now(loser, target);
    let sum = 0;
    for (let i = kinds[target] * size, end = i + size; i < end; i++) {
      const site = target + steps[i];
      const other = tissue.cellAt(site);
      if (site === target || !takesPart(other)) continue;
      if (lost && other !== loser) sum -= contactEnergy(lost, now(other, site));
      if (gained && other !== gainer) {
        sum += contactEnergy(gained, other === loser ? after(other, site, target, -1) : now(other, site));
      }
    }
    return sum;
  };
  return { ...moments.upkeep, change };
}
