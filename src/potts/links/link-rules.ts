import { entryFor, type ByType, type CellTypes } from '../../model/cell-types.js';
import type { LinkRule } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { tableByPair } from '../energies/by-type.js';
import type { LinkSet } from './link-set.js';
import { DEFAULT_MAX_DISTANCE, type Spring } from './link.js';

interface Rule extends Spring {
  activationEnergy: number;
  maxJunctions: number;
}

/** Which cells may join by one kind of link, and with what spring. */
export class LinkRules {
  private readonly byPair: Rule[];
  private readonly maxByType: Float64Array;
  private readonly typeCount: number;

  constructor(
    readonly links: LinkSet,
    cellTypes: CellTypes,
    rules: readonly LinkRule[] = [],
    maxLinks?: ByType<number>,
  ) {
    const count = (this.typeCount = cellTypes.count);
    this.byPair = tableByPair(rules, cellTypes).map((rule) => ({
      lambda: rule?.lambda ?? 0,
      target: rule?.targetDistance ?? 0,
      max: rule?.maxDistance ?? DEFAULT_MAX_DISTANCE,
      activationEnergy: rule?.activationEnergy ?? 0,
      maxJunctions: rule?.maxJunctions ?? 0,
    }));
    this.maxByType = cellTypes.table((name) => {
      const first = cellTypes.idOf(name) * count;
      const row = this.byPair.slice(first, first + count);
      return entryFor(maxLinks, name) ?? row.reduce((sum, { maxJunctions }) => sum + maxJunctions, 0);
    });
  }

  between(a: Cell, b: Cell): Rule {
    return this.byPair[a.typeId * this.typeCount + b.typeId];
  }

  /** Whether a cell is below its total of links. */
  hasRoom(cell: Cell): boolean {
    return this.links.of(cell).length < this.maxByType[cell.typeId];
  }

  /** Whether two cells are not linked yet, and each is below its limit for the other's type. */
  mayJoin(a: Cell, b: Cell): boolean {
    const { maxJunctions } = this.between(a, b);
    return (
      this.links.countWithType(a, b.typeId) < maxJunctions &&
      this.links.countWithType(b, a.typeId) < maxJunctions &&
      !this.links.between(a, b)
    );
  }
}
