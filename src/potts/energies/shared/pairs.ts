import type { ValuesOf } from '../../../settings/setting.js';
import { range, toggle } from '../../../settings/tags.js';
import type { Cell } from '../../cell.js';
import type { Shell } from '../../memory/neighbours.js';
import type { SweepMemory } from '../../memory/sweep-memory.js';
import type { Move, Owner } from '../../move.js';
import { add, asReal, choose, differ, div, mul, multiple, sub, sum, Variable, type Value } from '../../staged/index.js';
import { NEAREST } from '../../tissue.js';

/** Which pairs of sites are in contact, and how much each counts. */
export const CONTACT_RANGE = {
  /** The neighbours that count. Default: the nearest. */
  range: range(),
  /** Divides the energy of each pair of sites by their distance. */
  weightByDistance: toggle('WeightEnergyByDistance'),
};

export type ContactRange = ValuesOf<typeof CONTACT_RANGE>;

/** The energy of one pair of sites, given the owner of one and the different owner of the other. */
export type PairEnergy = (cell: Owner, neighbour: Owner) => Value;

export type PairChange = (move: Move) => Value;

/**
 * Adding and subtracting this rounds a sum to about 1e-9. Terms such as 0.1 that cancel then give exactly 0, which
 * matters at zero temperature.
 */
const ROUNDER = 1.5 * 2 ** 22;

const rounded = (change: Value): Value => sub(add(asReal(change), ROUNDER), ROUNDER);

export function inOneCluster(a: Cell | null, b: Cell | null): boolean {
  return a !== null && b !== null && a.cluster === b.cluster;
}

/** The change in an energy that is a sum over the pairs of sites in range that have different owners. */
export function pairChange(memory: SweepMemory, spec: ContactRange, energyOf: PairEnergy): PairChange {
  const shell = memory.neighbours.within(spec.range ?? NEAREST);
  const groups = groupsOf(shell, spec);
  const weighted = (count: (from: number, to: number) => Value): Value =>
    sum(groups.map(({ weight, from, to }) => div(count(from, to), weight)));
  return ({ target, gainer, loser }) => {
    const between = (cell: Owner, neighbour: Owner): Value => {
      const contact = weighted((from, to) => shell.countOwnedBy(neighbour.slot, target, from, to));
      // An energy may be infinite, or no number, for two cells that do not touch.
      return choose(differ(contact, 0), mul(contact, energyOf(cell, neighbour)), 0);
    };
    const total = new Variable('real', sub(between(gainer, loser), between(loser, gainer)));
    shell.forEachOwner(target, [gainer.slot, loser.slot], (site, count) => {
      const other = memory.ownerOf(site);
      total.add(mul(weighted(count), sub(energyOf(gainer, other), energyOf(loser, other))));
    });
    return rounded(total.value);
  };
}

/** The stretches of neighbours that have one weight. */
function groupsOf(shell: Shell, spec: ContactRange): { weight: number; from: number; to: number }[] {
  const weights = shell.offsets.map(({ distance }) => (spec.weightByDistance ? distance : 1));
  return [...new Set(weights)].map((weight) => ({
    weight,
    from: weights.indexOf(weight),
    to: weights.lastIndexOf(weight) + 1,
  }));
}

/** A sorting of cells and medium into a few classes, such as their types. */
export interface Classes {
  readonly count: number;
  of(owner: Owner): Value;
  at(site: Value): Value;
}

/**
 * The same change, faster, where a pair's energy depends on its two classes alone. It sums J(gainer, n) − J(loser, n) over
 * all the neighbours n, and then takes out what it added for the gainer's own sites, the loser's own, and walls.
 */
export function pairChangeByClass(
  { neighbours, tables }: SweepMemory,
  spec: ContactRange,
  classes: Classes,
): { change: PairChange; tabulate: (energyOf: (cell: number, neighbour: number) => number, inUse?: number) => void } {
  const { count } = classes;
  const shell = neighbours.within(spec.range ?? NEAREST);
  const energies = tables.of(new Float64Array(count ** 2), count);
  const differences = tables.of(new Float64Array(count ** 3), count);
  const groups = groupsOf(shell, spec);

  const change: PairChange = ({ target, gainer, loser }) => {
    const [gaining, losing] = [classes.of(gainer), classes.of(loser)];
    const row = add(multiple(gaining, count), losing);
    const changes = groups.map(({ weight, from, to }) => {
      const terms = [];
      for (let i = from; i < to; i++) terms.push(differences.at(row, classes.at(shell.site(target, i))));
      const own = (cell: Owner, its: Value): Value =>
        mul(shell.countOwnedBy(cell.slot, target, from, to), energies.at(its, its));
      // Beyond a wall, the neighbour that was read is the target itself.
      const missing = sub(to - from, shell.count(target, from, to));
      const walls = missing && mul(missing, differences.at(row, losing));
      return div(sub(sum(terms), add(sub(own(gainer, gaining), own(loser, losing)), walls)), weight);
    });
    return rounded(sum(changes));
  };

  const tabulate = (energyOf: (cell: number, neighbour: number) => number, inUse = count): void => {
    const J = energies.values;
    for (let a = 0; a < inUse; a++) for (let b = 0; b < inUse; b++) J[a * count + b] = energyOf(a, b);
    for (let a = 0; a < inUse; a++) {
      for (let b = 0; b < inUse; b++) {
        for (let n = 0; n < inUse; n++)
          differences.values[(a * count + b) * count + n] = J[a * count + n] - J[b * count + n];
      }
    }
  };
  return { change, tabulate };
}
