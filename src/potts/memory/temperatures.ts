import { entryFor, TYPE_ID_COUNT } from '../../model/cell-types.js';
import type { PottsSpec } from '../../model/potts.js';
import type { Move, Owner } from '../move.js';
import { add, atMost, branch, choose, max, min, mul, type Table, type Value } from '../staged/index.js';
import type { SweepMemory } from './sweep-memory.js';

const RULES = { min, max, mean: (a: Value, b: Value): Value => mul(add(a, b), 0.5) };

/** The temperatures of a model, its types and its cells, for staged code. */
export class Temperatures {
  private readonly byType: Table;
  /** By slot, and negative where a cell has none of its own. */
  private readonly own: Table;
  /** One number: whether they have ever been other than all the same. */
  private readonly differ: Table;

  constructor(private readonly memory: SweepMemory) {
    this.byType = memory.tables.of(new Float64Array(TYPE_ID_COUNT));
    this.differ = memory.tables.of(new Int32Array(1));
    const numbersOf = ({ fluctAmpl }: { fluctAmpl: number }): number[] => {
      if (fluctAmpl >= 0) this.differ.values[0] = 1;
      return [fluctAmpl];
    };
    this.own = memory.perCell(1, numbersOf, { followsEdits: true });
  }

  set({ temperature = 0, temperatureByType }: PottsSpec): void {
    const byType = this.memory.tissue.cellTypes.table((name) => entryFor(temperatureByType, name) ?? temperature);
    this.byType.values.set(byType);
    if (byType.some((own) => own !== byType[0])) this.differ.values[0] = 1;
  }

  of({ gainer, loser }: Move, rule: keyof typeof RULES = 'min'): Value {
    // Medium offers no temperature, so the cell on the other side speaks for both.
    const offer = (side: Owner, other: Owner): Value => {
      const own = this.own.at(choose(side.slot, side.slot, other.slot));
      return choose(atMost(0, own), own, this.byType.at(choose(side.slot, side.type, other.type)));
    };
    return branch(
      this.differ.at(0),
      () => RULES[rule](offer(gainer, loser), offer(loser, gainer)),
      () => this.byType.at(0),
    );
  }
}
