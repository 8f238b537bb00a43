import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, eachPair, range } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import { ellipseOf, type Moments } from '../moments.js';
import { NEAREST } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { valueByPair } from './shared/by-type.js';
import { SweepMoments } from './shared/sweep-moments.js';

const SETTINGS = {
  /** J. Symmetric; 0 for a pair that is not listed. */
  pairs: eachPair('Energy', { value: real }),
  /** α. Default 1. */
  alpha: child('Alpha', real),
  range: range(),
};

/** CompuCell3D's rule for contacts that depend on the cells' shapes in the xy plane. It is the change of no total. */
export interface OrientedContactSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'OrientedContact';
}

export const orientedContact: EnergyKind<OrientedContactSpec> = {
  name: 'OrientedContact',
  settings: SETTINGS,
  check(_, __, report) {
    report.warn(
      [],
      'OrientedContact follows CompuCell3D, where cells pay next to nothing for new contact with medium, and so swell; ' +
        'unless you are repeating a result, use Contact with ConvergentExtension',
    );
  },
  create,
};

/** How a cell stands to a site. */
interface Pose {
  readonly eccentricity: number;
  readonly distance: number;
  /** Of the angle between the way to the site and the long axis, which as in CompuCell3D has x and y exchanged. */
  readonly cosine: number;
}

function poseOf(moments: Moments, { x, y }: Point): Pose {
  const { eccentricity, axis } = ellipseOf(moments);
  const distance = Math.sqrt(x * x + y * y);
  return { eccentricity, distance, cosine: distance && Math.abs(axis.y * x + axis.x * y) / distance };
}

/** What multiplies αJ towards medium. `grown` is the cell with the site added. */
function factorForMedium(now: Pose, grown: Pose): number {
  return grown.eccentricity * grown.cosine - now.eccentricity * now.cosine;
}

/** What is added to J towards another cell. */
function termForCell(now: Pose, grown: Pose, other: Pose): number {
  const across = ({ eccentricity, cosine }: Pose): number => eccentricity * (1 - cosine * cosine);
  return now.distance * other.distance * (across(grown) - other.eccentricity * across(now));
}

function create(spec: OrientedContactSpec, { tissue }: EnergyContext): Energy {
  const { alpha = 1 } = spec;
  const { size, kinds, steps } = neighbourhoodOf(tissue.grid, spec.range ?? NEAREST);
  const contact = valueByPair(spec.pairs, tissue.cellTypes);
  const moments = new SweepMoments(tissue);
  const poseNow = (cell: Cell, site: number): Pose => poseOf(moments.of(cell), moments.arm(cell, site));

  const contactsAt = (site: number, cell: Cell | null): number => {
    const now = cell && poseNow(cell, site);
    const grown = cell && poseOf(moments.after(cell, site, 1), moments.arm(cell, site));
    let sum = 0;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = tissue.cellAt(site + steps[i]);
      if (steps[i] === 0 || other === cell) continue;
      const energy = contact(cell, other);
      if (!now || !grown) sum += energy;
      else if (other) sum += energy + termForCell(now, grown, poseNow(other, site));
      else sum += energy * alpha * factorForMedium(now, grown);
    }
    return sum;
  };
  return {
    ...moments.upkeep,
    change: ({ target, gainer, loser }) => contactsAt(target, gainer) - contactsAt(target, loser),
  };
}
