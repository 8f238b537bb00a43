import { entryFor } from '../../model/cell-types.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { eachType, range } from '../../settings/tags.js';
import { ellipseOf, type Moments } from '../moments.js';
import type { Move, Side } from '../move.js';
import {
  and,
  branch,
  choose,
  differ,
  dot,
  equal,
  less,
  minus,
  mul,
  sub,
  sumOver,
  type Value,
  type Vector,
} from '../staged/index.js';
import { NEAREST } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';

const SETTINGS = {
  /** α. Default 0. */
  byType: eachType('Alpha', real, { by: 'Type', winner: 'first' }),
  /** The neighbours that count. Default: the nearest. */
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
  readonly delta: Value;
  readonly axis: Vector;
}

function reachOf(alpha: Value, moments: Moments<Value>, arm: Vector): Reach {
  const { eccentricity, axis } = ellipseOf(moments);
  return { delta: mul(mul(alpha, eccentricity), dot(axis, arm)), axis };
}

/** An axis has no sense of its own, so the two are taken to point the same way. */
function contactEnergy(a: Reach, b: Reach): Value {
  const cosine = dot(a.axis, b.axis);
  return mul(mul(a.delta, b.delta), sub(less(cosine, 0), less(0, cosine)));
}

function create(spec: ConvergentExtensionSpec, { tissue, memory }: EnergyContext): Energy {
  const { moments, records } = memory;
  const shell = memory.neighbours.within(spec.range ?? NEAREST);
  const byType = tissue.cellTypes.table((name) => entryFor(spec.byType, name) ?? 0);
  const alphas = memory.perCell(1, ({ typeId }) => [byType[typeId]], { followsEdits: true });
  const takesPart = (slot: Value): Value => differ(alphas.at(slot), 0);

  const now = (slot: Value, site: Value): Reach => reachOf(alphas.at(slot), moments.of(slot), records.arm(slot, site));
  const after = (cell: Side, site: Value, target: Value): Reach => {
    const arm = minus(records.arm(cell.slot, site), records.shift(cell, target));
    return reachOf(alphas.at(cell.slot), moments.after(cell, target), arm);
  };

  const change = ({ target, gainer, loser }: Move): Value => {
    const [gained, lost] = [after(gainer, target, target), now(loser.slot, target)];
    return sumOver(0, shell.size, (i) => {
      const site = shell.site(target, i);
      const other = memory.owners.at(site);
      return branch(and(differ(site, target), takesPart(other)), () => {
        const meets = ({ slot }: Side): Value => and(takesPart(slot), differ(other, slot));
        const present = now(other, site);
        const made = branch(
          equal(other, loser.slot),
          () => contactEnergy(gained, after(loser, site, target)),
          () => contactEnergy(gained, present),
        );
        return sub(choose(meets(gainer), made, 0), choose(meets(loser), contactEnergy(lost, present), 0));
      });
    });
  };
  return { staged: { change } };
}
