import type { Field } from '../lattice/field.js';
import { significant } from '../model/words.js';
import type { Tissue } from '../potts/tissue.js';

/** A PIF file, with a box for each run of a cell's sites along x. Labels are cell ids. */
export function* piffLines(tissue: Tissue): Iterable<string> {
  const { grid, cells, cellTypes, census } = tissue;
  if (census.hasCompartments) yield 'Include Clusters';
  for (const cell of cells) {
    const type = cellTypes.nameOf(cell.type)!;
    if (piffProblem(type)) throw new RangeError(piffProblem(type));
    const label = `${census.hasCompartments ? `${cell.clusterId} ` : ''}${cell.id} ${type}`;
    const sites = tissue.sitesOf(cell);
    for (let first = 0, last = 0; first < sites.length; first = ++last) {
      while (grid.stride.x > 0 && sites[last + 1] === sites[last] + 1) last++;
      const { x, y, z } = grid.position(sites[first]);
      yield `${label} ${x} ${x + last - first} ${y} ${y} ${z} ${z}`;
    }
  }
}

export function piffProblem(type: string): string | undefined {
  return /\s/.test(type) ? `a PIF file cannot hold the type "${type}"; take the spaces from its name` : undefined;
}

/** These bring any number back exactly. */
const DIGITS = { single: 9, double: 17 };

/** A concentration file, with `x y z value` for every site. */
export function* concentrationLines({ grid, values, asked = 'single' }: Field): Iterable<string> {
  for (const start of grid.rowStarts) {
    for (let site = start; site < start + grid.rowLength; site++) {
      const { x, y, z } = grid.position(site);
      yield `${x} ${y} ${z} ${significant(values[site], DIGITS[asked])}`;
    }
  }
}
