import { entryFor, type ByType, type CellTypes } from '../../../model/cell-types.js';
import type { CellDatum } from '../../cell-settings.js';
import type { Cell } from '../../cell.js';
import type { SweepMemory } from '../../memory/sweep-memory.js';
import type { Table } from '../../staged/index.js';
import type { Tuning } from '../energy.js';

type PairEntries = readonly { types: readonly [string, string]; value: number }[];

/** A value for each type, indexed by id. */
export function tableByType<Value>(cellTypes: CellTypes, valueOf: (name: string) => Value): Value[] {
  return Array.from({ length: cellTypes.count }, (_, id) => valueOf(cellTypes.nameOf(id) ?? cellTypes.all[0].name));
}

/** The model's value for each type id, or `null` if it gives none and each cell's own counts. */
export function modelValues<Value>(
  { byType = {}, all }: { byType?: ByType<Value>; all?: Value },
  cellTypes: CellTypes,
  unlisted: Value,
): Value[] | null {
  if (Object.keys(byType).length > 0) return tableByType(cellTypes, (name) => entryFor(byType, name) ?? unlisted);
  return all === undefined ? null : tableByType(cellTypes, () => all);
}

/** A table by slot of the model's values for each cell's type, or else of the cell's own, which only its attributes set. */
export function tunableValues<Value>(
  spec: { byType?: ByType<Value>; all?: Value },
  memory: SweepMemory,
  { own, unlisted, numbersOf }: { own: CellDatum<Value>; unlisted: Value; numbersOf: (value: Value) => number[] },
): { table: Table; tuning: Tuning } {
  const { tissue } = memory;
  let byType = modelValues(spec, tissue.cellTypes, unlisted);
  const valueOf = (cell: Cell): Value => (byType ? byType[cell.typeId] : own.of(cell));
  const table = memory.perCell(numbersOf(unlisted).length, (cell) => numbersOf(valueOf(cell)), { followsEdits: true });
  const take = (steered: typeof spec): void => {
    byType = modelValues(steered, tissue.cellTypes, unlisted);
    for (const cell of tissue.cells) tissue.census.edited.add(cell);
  };
  return { table, tuning: { settings: ['byType', 'all'], take } };
}

/** A symmetric table of the entries for pairs of types, indexed by `first * cellTypes.count + second`. */
export function tableByPair<Entry extends { types: readonly [string, string] }>(
  entries: readonly Entry[],
  cellTypes: CellTypes,
): (Entry | undefined)[] {
  const table = new Array<Entry | undefined>(cellTypes.count ** 2).fill(undefined);
  for (const entry of entries) {
    const [first, second] = entry.types.map((name) => cellTypes.idOf(name));
    table[first * cellTypes.count + second] = table[second * cellTypes.count + first] = entry;
  }
  return table;
}

/** The value of each pair of types, in the same order; 0 for one that is not listed. */
export function pairValues(entries: PairEntries, cellTypes: CellTypes): Float64Array {
  return Float64Array.from(tableByPair(entries, cellTypes), (entry) => entry?.value ?? 0);
}

/** The value for the types of two cells, of which `null` is medium. */
export function valueByPair(entries: PairEntries, cellTypes: CellTypes): (a: Cell | null, b: Cell | null) => number {
  const values = pairValues(entries, cellTypes);
  const { count } = cellTypes;
  return (a, b) => values[(a?.typeId ?? 0) * count + (b?.typeId ?? 0)];
}

/** The same for staged code, by the two type ids. */
export function pairTable(entries: PairEntries, { tissue: { cellTypes }, tables }: SweepMemory): Table {
  return tables.of(pairValues(entries, cellTypes), cellTypes.count);
}
