import { entryFor, type ByType, type CellTypes } from '../../../model/cell-types.js';
import type { Cell } from '../../cell.js';
import type { SweepMemory } from '../../memory/sweep-memory.js';
import type { Table } from '../../staged/index.js';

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

/** The value for the types of two cells, of which `null` is medium; 0 for a pair that is not listed. */
export function valueByPair(
  entries: readonly { types: readonly [string, string]; value: number }[],
  cellTypes: CellTypes,
): (a: Cell | null, b: Cell | null) => number {
  const values = Float64Array.from(tableByPair(entries, cellTypes), (entry) => entry?.value ?? 0);
  const { count } = cellTypes;
  return (a, b) => values[(a?.typeId ?? 0) * count + (b?.typeId ?? 0)];
}

/** The same for staged code, by the two type ids. */
export function pairTable(
  entries: readonly { types: readonly [string, string]; value: number }[],
  { tissue: { cellTypes }, tables }: SweepMemory,
): Table {
  return tables.of(
    Float64Array.from(tableByPair(entries, cellTypes), (entry) => entry?.value ?? 0),
    cellTypes.count,
  );
}
