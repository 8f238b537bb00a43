import type { Cell } from '../../potts/cell.js';
import type { Tissue } from '../../potts/tissue.js';
import { checkedTypes } from '../fields/secretion-sites.js';
import { refusePythonSpellings } from '../steppables/python-spellings.js';

/** A neighbour, or `null` for medium, and the number of nearest pairs of sites shared with it. */
export type Neighbour = [neighbour: Cell | null, commonSurfaceArea: number];

/** A cell's neighbours by ascending id, medium first. */
export interface NeighbourList extends Array<Neighbour> {
  /** The number of neighbours of each type id. Medium counts once. */
  neighborCountByType(): Record<number, number>;
  /** The area shared with each type id. */
  commonSurfaceAreaByType(): Record<number, number>;
  /** The area shared with any of these type ids. */
  commonSurfaceAreaWithCellTypes(types: readonly number[]): number;
}

const PYTHON_NAMES = ['neighbor_count_by_type', 'common_surface_area_by_type', 'common_surface_area_with_cell_types'];

export function neighbourList(tissue: Tissue, cell: Cell): NeighbourList {
  const contacts = tissue.contactsOf(cell);
  const list: Neighbour[] = [];
  for (let i = 0; i < contacts.length; i += 2) list.push([tissue.slots[contacts[i]], contacts[i + 1]]);
  const byType = (weight: (area: number) => number): Record<number, number> => {
    const sums = Object.fromEntries(tissue.cellTypes.all.map(({ id }) => [id, 0]));
    for (const [neighbour, area] of list) sums[neighbour?.type ?? 0] += weight(area);
    return sums;
  };
  const withTypes = (types: readonly number[]): number => {
    const areas = byType((area) => area);
    return [...checkedTypes(tissue, types)].reduce((sum, type) => sum + areas[type], 0);
  };
  // The methods are not enumerable, so that the list still prints and compares as a plain array.
  refusePythonSpellings({ prototype: list }, PYTHON_NAMES);
  return Object.defineProperties(list, {
    neighborCountByType: { value: () => byType(() => 1) },
    commonSurfaceAreaByType: { value: () => byType((area) => area) },
    commonSurfaceAreaWithCellTypes: { value: withTypes },
  }) as NeighbourList;
}
