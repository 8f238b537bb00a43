import { Field } from '../lattice/field.js';
import { VectorField } from '../lattice/vector-field.js';
import type { PottsState } from '../potts/state.js';
import type { AnyField, CellValues, FieldKind } from './fields.js';
import type { World } from './world.js';

/** A world as plain data and typed arrays, without what scripts keep in a `dict`. Arrays run x fastest. */
export interface WorldState {
  readonly potts: PottsState;
  readonly fields: { name: string; kind: FieldKind; bySite: Float32Array[]; byCell: [id: number, value: unknown][] }[];
  readonly tracked: Map<string, string>;
  readonly sources: Map<string, Float32Array>;
  readonly solvers: unknown[];
}

export function saveWorld({ potts, fields, sources, dynamics }: World): WorldState {
  const state = potts.save();
  for (const owner of [...state.tissue.cells, ...state.attachments.links]) owner.dict = {};
  return {
    potts: state,
    fields: Array.from(fields.all, ([name, { kind, field }]) => ({
      name,
      kind,
      bySite: scalarPartsOf(field).map((part) => part.toArray()),
      byCell: isByCell(field) ? field.entries().map(([cell, value]) => [cell.id, value]) : [],
    })),
    tracked: fields.tracked,
    sources: new Map(Array.from(sources.used, ([name, source]) => [name, source.toArray()])),
    solvers: dynamics.solvers.map(({ solver }) => solver.save?.()),
  };
}

/** Fills a world that has been configured but not initialized. */
export function restoreWorld({ grid, potts, tissue, fields, sources, dynamics }: World, state: WorldState): void {
  potts.restore(state.potts);
  for (const { name, kind, bySite, byCell } of state.fields) {
    const field = fields.ensure(kind, name);
    scalarPartsOf(field).forEach((part, i) => grid.unpack(bySite[i], part.values));
    for (const [id, value] of byCell) (field as CellValues).set(tissue.cellById(id)!, value);
  }
  for (const [name, attribute] of state.tracked) fields.tracked.set(name, attribute);
  for (const [name, values] of state.sources) grid.unpack(values, sources.of(name).values);
  dynamics.solvers.forEach(({ solver }, i) => solver.restore?.(state.solvers[i]));
}

function isByCell(field: AnyField): field is CellValues {
  return !(field instanceof Field || field instanceof VectorField);
}

export function scalarPartsOf(field: AnyField): readonly Field[] {
  if (isByCell(field)) return [];
  return field instanceof VectorField ? field.components : [field];
}
