import { Table } from '../../plot/table.js';
import type { Recorder, Sample } from './recorder.js';

const OWN_COLUMNS = ['step', 'id', 'type'];

/** One cell at one sample, with each value that was recorded for it. */
export type CellRow = { step: number; id: number; type: string } & Record<string, number | string | undefined>;

export function cellTableOf({ samples, subjects, perCell, world }: Recorder): Table<CellRow> {
  if (perCell.size + subjects.length === 0) {
    throw new RangeError(
      'no cells were recorded; give record an option such as perCell: { volume: (cell) => cell.volume }',
    );
  }
  const names = [...perCell.keys()].map((name) => (OWN_COLUMNS.includes(name) ? `${name} (recorded)` : name));
  const rows = samples.flatMap((sample) => {
    const columns = sample.perCell.map(byId);
    return [...typesOf(sample)]
      .sort(([a], [b]) => a - b)
      .map(([id, type]) => ({
        step: sample.step,
        id,
        type: world.cellTypes.nameOf(type)!,
        ...Object.fromEntries(names.map((name, i) => [name, columns[i].get(id)])),
      }));
  });
  return new Table(rows, { columns: [...OWN_COLUMNS, ...names] });
}

/** Where no value was taken for each cell, the picture of the cells tells which there were. */
function typesOf({ cellTypes, cells }: Sample): Map<number, number> {
  if (cellTypes) return byId(cellTypes);
  const { grid, owners, ids, types } = cells!;
  const found = new Map<number, number>();
  grid.forEachSite((site) => {
    if (owners[site] > 0) found.set(ids[owners[site]], types[site]);
  });
  return found;
}

function byId(pairs: ArrayLike<number>): Map<number, number> {
  return new Map(Array.from({ length: pairs.length / 2 }, (_, i) => [pairs[2 * i], pairs[2 * i + 1]]));
}
