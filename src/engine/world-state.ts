import { Field } from '../lattice/field.js';
import { precisionOf, type FloatArray, type RoundingRecord } from '../lattice/precision.js';
import { VectorField } from '../lattice/vector-field.js';
import type { PottsState } from '../potts/state.js';
import type { AnyField, CellValues, FieldKind } from './fields.js';
import type { World } from './world.js';

/** A world as plain data and typed arrays, without what scripts keep in a `dict`. Arrays run x fastest. */
export interface WorldState {
  readonly potts: PottsState;
  readonly fields: { name: string; kind: FieldKind; bySite: FloatArray[]; byCell: [id: number, value: unknown][] }[];
  /** By the name of each scalar field. Snapshots of version 1 have none. */
  readonly rounding?: Map<string, RoundingRecord>;
  readonly tracked: Map<string, string>;
  readonly sources: Map<string, FloatArray>;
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
      bySite: scalarPartsOf(field).map((part) => part.packed()),
      byCell: isByCell(field) ? field.entries().map(([cell, value]) => [cell.id, value]) : [],
    })),
    rounding: new Map(Array.from(fields.scalars, ([name, { rounding }]) => [name, { ...rounding }])),
    tracked: fields.tracked,
    sources: new Map(Array.from(sources.used, ([name, source]) => [name, source.packed()])),
    solvers: dynamics.solvers.map(({ solver }) => solver.save?.()),
  };
}

/** Fills a world that has been configured but not initialized. */
export function restoreWorld({ potts, tissue, fields, sources, dynamics }: World, state: WorldState): void {
  potts.restore(state.potts);
  for (const { name, kind, bySite, byCell } of state.fields) {
    const field = fields.ensure(kind, name);
    scalarPartsOf(field).forEach((part, i) => restoreValues(part, bySite[i]));
    for (const [id, value] of byCell) (field as CellValues).set(tissue.cellById(id)!, value);
  }
  for (const [name, rounding] of state.rounding ?? []) fields.scalar(name).rounding = rounding;
  for (const [name, attribute] of state.tracked) fields.tracked.set(name, attribute);
  for (const [name, values] of state.sources) restoreValues(sources.of(name), values);
  dynamics.solvers.forEach(({ solver }, i) => solver.restore?.(state.solvers[i]));
}

function restoreValues(field: Field, packed: FloatArray): void {
  field.convertTo(field.asked ?? precisionOf(packed));
  field.grid.unpack(packed, field.values);
}

function isByCell(field: AnyField): field is CellValues {
  return !(field instanceof Field || field instanceof VectorField);
}

export function scalarPartsOf(field: AnyField): readonly Field[] {
  if (isByCell(field)) return [];
  return field instanceof VectorField ? field.components : [field];
}
