import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { entryFor } from '../../model/cell-types.js';
import { LIMITS } from '../../model/limits.js';
import { count, real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { attribute, child, eachPair, eachType, group, section } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../copy.js';
import { DEFAULT_MAX_DISTANCE } from '../links/link.js';
import { cross, minus, norm, plus } from '../vectors.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { tableByType, valueByPair } from './shared/by-type.js';
import { inOneCluster } from './shared/pairs.js';

const JOINING = group({
  /** Default 100. */
  maxJunctions: attribute('MaxNumberOfJunctions', count()),
  /** How far from a site that it gains a cell looks for a partner. Default 1. */
  order: attribute('NeighborOrder', count(1, LIMITS.neighbourOrder)),
});

const SETTINGS = {
  /** For the junctions between two types. */
  rules: eachPair('InternalParameters', {
    lambda: child('Lambda', real),
    activationEnergy: child('ActivationEnergy', real),
  }),
  /** Only these types form junctions. */
  byType: section('InternalTypeSpecificParameters', eachType('Parameters', JOINING, { by: 'TypeName' })),
};

/**
 * Straightens chains of compartments, which join for life as they touch. H = Σ λ/R over each three in a row, where R is
 * the radius of the circle through their centres, and λ the mean of their two junctions'.
 */
export interface CurvatureSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Curvature';
}

export const curvature: EnergyKind<CurvatureSpec> = {
  name: 'Curvature',
  settings: SETTINGS,
  check({ rules, byType }, _, report) {
    rules.forEach(({ types }, i) => {
      const missing = types.find((type) => !entryFor(byType, type));
      if (missing === undefined) return;
      const fix = 'list it in `byType`';
      report.error(['rules', i], `cells of type ${missing} have a rule but can form no junctions; ${fix}`);
    });
  },
  create,
};

/** 1/R for the circle through a point and the two others to which these vectors lead from it. */
function curvatureOf(back: Point, ahead: Point): number {
  const sides = norm(back) * norm(ahead) * norm(minus(ahead, back));
  return sides && (2 * norm(cross(back, ahead))) / sides;
}

/** A junction is kept as a link that exerts nothing itself. */
const SLACK = { lambda: 0, target: 0, max: DEFAULT_MAX_DISTANCE };

function create(spec: CurvatureSpec, { tissue, attachments: { junctions } }: EnergyContext): Energy {
  const { cellTypes, centres, grid } = tissue;
  const [lambdaOf, activationOf] = (['lambda', 'activationEnergy'] as const).map((key) =>
    valueByPair(
      spec.rules.map((rule) => ({ types: rule.types, value: rule[key] ?? 0 })),
      cellTypes,
    ),
  );
  const joining = tableByType(cellTypes, (name) => {
    const { maxJunctions = 100, order = 1 } = entryFor(spec.byType, name) ?? { maxJunctions: 0 };
    return { maxJunctions, reach: neighbourhoodOf(grid, { order }) };
  });
  const partnersOf = (cell: Cell | null): Cell[] =>
    cell ? junctions.of(cell).map((link) => link.getOtherCell(cell)!) : [];
  const hasRoom = (cell: Cell): boolean => junctions.of(cell).length < joining[cell.typeId].maxJunctions;

  const findPartner = (cell: Cell | null, site: number): Cell | null => {
    if (cell === null || !hasRoom(cell)) return null;
    const { size, kinds, steps } = joining[cell.typeId].reach;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = steps[i] === 0 ? null : tissue.cellAt(site + steps[i]);
      if (other && other !== cell && inOneCluster(cell, other) && hasRoom(other) && !junctions.between(cell, other)) {
        return other;
      }
    }
    return null;
  };

  const centreAfter = (cell: Cell, { target, gainer, loser }: Copy): Point =>
    cell === gainer || cell === loser
      ? plus(centres.of(cell), centres.shift(cell, target, cell === gainer ? 1 : -1))
      : centres.of(cell);
  const bend = (back: Point, middle: Point, ahead: Point): number =>
    curvatureOf(centres.between(middle, back), centres.between(middle, ahead));
  const changeOfRow = (a: Cell, b: Cell, c: Cell, copy: Copy): number => {
    const { gainer, loser } = copy;
    const has = (cell: Cell | null): boolean => cell === a || cell === b || cell === c;
    if (!has(gainer) && !has(loser)) return 0;
    const before = bend(centres.of(a), centres.of(b), centres.of(c));
    const ends = loser?.volume === 1 && has(loser);
    const after = ends ? 0 : bend(centreAfter(a, copy), centreAfter(b, copy), centreAfter(c, copy));
    return ((lambdaOf(a, b) + lambdaOf(b, c)) / 2) * (after - before);
  };

  /** The junction that the copy last looked at would make. */
  let partner: Cell | null = null;

  const change = (copy: Copy): number => {
    const { target, gainer, loser } = copy;
    partner = findPartner(gainer, target);
    if (partner) return activationOf(gainer, partner);
    let sum = 0;
    for (const middle of new Set([gainer, loser, ...partnersOf(gainer), ...partnersOf(loser)])) {
      const ends = partnersOf(middle);
      for (let i = 1; i < ends.length; i++)
        for (let j = 0; j < i; j++) sum += changeOfRow(ends[i], middle!, ends[j], copy);
    }
    return sum;
  };
  const accepted = ({ gainer }: Copy): void => {
    if (gainer && partner && tissue.has(partner)) junctions.add(gainer, partner, SLACK);
  };
  return { change, accepted };
}
