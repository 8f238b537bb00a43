import type { MaterialCensus } from '../numerics/census.js';
import type { Subject } from './subject.js';

/** A field's present values, by the name of each type that has a site. */
export function censusOf({ state, field, cellTypes }: Subject): Map<string, MaterialCensus> {
  if (!state) return new Map();
  const byId = state.censusOf(state.fields.get(field.name)!);
  return new Map(cellTypes.all.filter(({ id }) => byId[id].sites > 0).map(({ name, id }) => [name, byId[id]]));
}
