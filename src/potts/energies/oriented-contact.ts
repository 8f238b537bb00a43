import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, eachPair, range } from '../../settings/tags.js';
import { ellipseOf, type Moments } from '../moments.js';
import type { Owner } from '../move.js';
import {
  abs,
  add,
  and,
  branch,
  choose,
  differ,
  div,
  mul,
  norm,
  square,
  sub,
  sumOver,
  type Value,
  type Vector,
} from '../staged/index.js';
import { NEAREST } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { pairTable } from './shared/by-type.js';

const SETTINGS = {
  /** J. Symmetric; 0 for a pair that is not listed. */
  pairs: eachPair('Energy', { value: real }),
  /** α. Default 1. */
  alpha: child('Alpha', real),
  /** The neighbours that count. Default: the nearest. */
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
  readonly eccentricity: Value;
  readonly distance: Value;
  /** Of the angle between the way to the site and the long axis, which as in CompuCell3D has x and y exchanged. */
  readonly cosine: Value;
}

function poseOf(moments: Moments<Value>, { x, y }: Vector): Pose {
  const { eccentricity, axis } = ellipseOf(moments);
  const distance = norm({ x, y, z: 0 });
  const along = abs(add(mul(axis.y, x), mul(axis.x, y)));
  return { eccentricity, distance, cosine: choose(differ(distance, 0), div(along, distance), 0) };
}

/** What multiplies αJ towards medium. `grown` is the cell with the site added. */
function factorForMedium(now: Pose, grown: Pose): Value {
  return sub(mul(grown.eccentricity, grown.cosine), mul(now.eccentricity, now.cosine));
}

/** What is added to J towards another cell. */
function termForCell(now: Pose, grown: Pose, other: Pose): Value {
  const across = ({ eccentricity, cosine }: Pose): Value => mul(eccentricity, sub(1, square(cosine)));
  return mul(mul(now.distance, other.distance), sub(across(grown), mul(other.eccentricity, across(now))));
}

function create(spec: OrientedContactSpec, { memory }: EnergyContext): Energy {
  const { alpha = 1 } = spec;
  const { moments, records } = memory;
  const shell = memory.neighbours.within(spec.range ?? NEAREST);
  const contact = pairTable(spec.pairs, memory);
  const poseNow = (slot: Value, site: Value): Pose => poseOf(moments.of(slot), records.arm(slot, site));

  const contactsAt = (site: Value, cell: Owner): Value => {
    const now = poseNow(cell.slot, site);
    const grown = poseOf(moments.after({ ...cell, step: 1 }, site), records.arm(cell.slot, site));
    return sumOver(0, shell.size, (i) => {
      const neighbour = shell.site(site, i);
      const other = memory.ownerOf(neighbour);
      return branch(and(differ(neighbour, site), differ(other.slot, cell.slot)), () => {
        const energy = contact.at(cell.type, other.type);
        const ofCell = branch(
          other.slot,
          () => add(energy, termForCell(now, grown, poseNow(other.slot, site))),
          () => mul(mul(energy, alpha), factorForMedium(now, grown)),
        );
        return choose(cell.slot, ofCell, energy);
      });
    });
  };
  return {
    staged: { change: ({ target, gainer, loser }) => sub(contactsAt(target, gainer), contactsAt(target, loser)) },
  };
}
