import { entryFor } from '../../model/cell-types.js';
import type { PottsSpec } from '../../model/potts.js';
import type { Table } from '../staged/index.js';
import type { SweepMemory } from './sweep-memory.js';

export interface Temperatures {
  /** One number: the model's. */
  readonly common: Table;
  /** One number: whether any cell has had another. */
  readonly differ: Table;
  readonly bySlot: Table;
}

export function temperaturesOf({ temperature = 0, temperatureByType }: PottsSpec, memory: SweepMemory): Temperatures {
  const byType = memory.tissue.cellTypes.table((name) => entryFor(temperatureByType, name) ?? temperature);
  const differ = memory.tables.of(new Int32Array(1));
  const bySlot = memory.perCell(
    1,
    ({ fluctAmpl, typeId }) => {
      const own = fluctAmpl >= 0 ? fluctAmpl : byType[typeId];
      if (own !== temperature) differ.values[0] = 1;
      return [own];
    },
    { followsEdits: true },
  );
  return { common: memory.tables.of(Float64Array.of(temperature)), differ, bySlot };
}
