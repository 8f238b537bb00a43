import type { Subject } from './subject.js';

/** A field's present values on the sites of one cell type. */
export interface TypeCensus {
  sites: number;
  total: number;
  least: number;
  greatest: number;
}

/** By the name of each type that has a site. */
export function censusOf({ state, field, cellTypes }: Subject): Map<string, TypeCensus> {
  if (!state) return new Map();
  const { grid, types } = state.tissue;
  const { values } = state.fields.get(field.name)!;
  const byId = Array.from({ length: cellTypes.count }, () => ({
    sites: 0,
    total: 0,
    least: Infinity,
    greatest: -Infinity,
  }));
  for (const start of grid.rowStarts) {
    for (let site = start; site < start + grid.rowLength; site++) {
      const census = byId[types[site]];
      const value = values[site];
      census.sites++;
      census.total += value;
      if (value < census.least) census.least = value;
      if (value > census.greatest) census.greatest = value;
    }
  }
  return new Map(cellTypes.all.filter(({ id }) => byId[id].sites > 0).map(({ name, id }) => [name, byId[id]]));
}
