import { writeCsv } from '../plot/csv.js';
import type { ScriptWorld } from '../scripting/world.js';

const ATTRIBUTES = ['clusterId', 'volume', 'surface', 'xCOM', 'yCOM', 'zCOM'] as const;

/** A row for each cell: its size, its centre, and the mean of each field over its sites. */
export function writeCellTable({ tissue, fields, stepsDone }: ScriptWorld, path: string): void {
  const header = ['step', 'id', 'type', ...ATTRIBUTES, ...[...fields.scalars.keys()].map((name) => `mean:${name}`)];
  const rows = tissue.cells.map((cell) => {
    const sites = fields.scalars.size > 0 ? tissue.sitesOf(cell) : [];
    const means = [...fields.scalars.values()].map(({ values }) => {
      let total = 0;
      for (const site of sites) total += values[site];
      return total / sites.length;
    });
    return [stepsDone(), cell.id, cell.typeName!, ...ATTRIBUTES.map((name) => cell[name]), ...means];
  });
  writeCsv(path, [header, ...rows]);
}
