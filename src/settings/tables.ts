// Validation of the parts of a model that may have a table behind them.

import { formatDim, type Point } from '../lattice/geometry.js';
import { misfit } from '../model/data/raster.js';
import { tableBehind, type BoxList, type DataTable } from '../model/data/tables.js';
import { isError, type Diagnostic } from '../model/diagnostics.js';
import { Findings, Report } from '../model/findings.js';
import { cellType } from './scalars.js';
import type { Inspection, Shape } from './shape.js';

/** A shape for plain rows. The numbers in a table were checked when it was made. */
export function orTable<Value>(kinds: readonly DataTable['kind'][], plain: Shape<Value>): Shape<Value> {
  return {
    inspect(value, inspection) {
      const table = tableBehind(value);
      if (!table || !kinds.includes(table.kind)) plain.inspect(value, inspection);
      else if (table.kind === 'boxes')
        inspection.visit('boxes', table, { inspect: () => inspectTypes(table, inspection) });
    },
  };
}

/** An unknown type is reported at its first row. */
function inspectTypes({ typeNames, type }: BoxList, inspection: Inspection): void {
  for (let i = 0; i < typeNames.length && !inspection.givesUp(); i++) {
    if (!inspection.knowsCellType(typeNames[i])) inspection.visit(type.indexOf(i), typeNames[i], cellType);
  }
}

/** Reports a part that came from an image of another size than the lattice, and says whether it did. */
export function refuseMisfit(part: unknown, lattice: Point, report: Report): boolean {
  const table = tableBehind(part);
  const dim = table?.kind === 'sites' ? undefined : table?.dim;
  if (!dim || formatDim(dim) === formatDim(lattice)) return false;
  report.error([], misfit(dim, lattice));
  return true;
}

type RowCheck<Part> = (part: Part, model: { readonly dim: Point }, report: Report) => void;

/** Remembers what a check found in a table, since each steering validates the whole model again. */
export function oncePerTable<Part>(check: RowCheck<Part>): RowCheck<Part> {
  const results = new WeakMap<DataTable, { lattice: string; found: Diagnostic[] }>();
  return (part, model, report) => {
    const [table, lattice] = [tableBehind(part), formatDim(model.dim)];
    if (!table) return check(part, model, report);
    if (results.get(table)?.lattice !== lattice) {
      const findings = new Findings();
      check(part, model, new Report(findings, []));
      results.set(table, { lattice, found: findings.all });
    }
    for (const found of results.get(table)!.found)
      report[isError(found) ? 'error' : 'warn'](found.path!, found.message);
  };
}
