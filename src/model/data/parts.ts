import type { BoxesSpec } from '../initializers.js';
import type { Model } from '../model.js';
import type { SiteValues } from '../solvers.js';
import { boxesSpecOf, packBoxes } from './boxes.js';
import { packSites, siteValuesOf } from './sites.js';
import { tableBehind, type DataTable } from './tables.js';

/** A part of a model that can run to millions of rows. */
export type DataPart = SiteValues | BoxesSpec;

export function partOf(table: DataTable): DataPart {
  return table.kind === 'boxes' ? boxesSpecOf(table) : siteValuesOf(table);
}

/** A valid part, with a table behind it. */
export function packed(part: DataPart): DataPart {
  if (tableBehind(part)) return part;
  return 'boxes' in part ? packBoxes(part) : packSites(part);
}

/** The model with something else in the place of each data part, or of each number that stands in for one. */
export function withDataParts<Old extends DataPart | number>(
  model: Model,
  replace: (part: Old) => DataPart | number,
): Model {
  const swap = <Part>(part: Part): Part => replace(part as unknown as Old) as Part;
  const initializers = model.initializers?.map((spec) =>
    typeof spec === 'number' || spec.initializer === 'PIF' ? swap(spec) : spec,
  );
  const solvers = model.solvers?.map((solver) => ({
    ...solver,
    fields: solver.fields.map((field) =>
      field.initial === undefined || typeof field.initial === 'string'
        ? field
        : { ...field, initial: swap(field.initial) },
    ),
  }));
  return { ...model, ...(initializers && { initializers }), ...(solvers && { solvers }) };
}

/** A deep copy of a valid model, at a cost that does not depend on its tables. Plain rows become tables. */
export function copyModel(model: Model): Model {
  const parts: DataPart[] = [];
  const bare = withDataParts(model, (part: DataPart) => parts.push(packed(part)) - 1);
  return withDataParts(structuredClone(bare), (index: number) => parts[index]);
}
