import { compileExpression } from '../expression/evaluate.js';
import { parseExpression } from '../expression/parse.js';
import type { Field } from '../lattice/field.js';
import { AXES } from '../lattice/geometry.js';
import { siteRows } from '../model/data/sites.js';
import type { FieldSpec, SiteValues } from '../model/solvers.js';

/** A function that gives each field the initial values of its spec: a solver's `start`. */
export async function initialValues(specs: readonly FieldSpec[], fields: readonly Field[]): Promise<() => void> {
  const setters = await Promise.all(specs.map(({ initial }) => setterFor(initial)));
  return () =>
    fields.forEach((field, index) => {
      field.values.fill(0);
      setters[index]?.(field);
    });
}

async function setterFor(initial: FieldSpec['initial']): Promise<((field: Field) => void) | undefined> {
  if (typeof initial === 'object') return (field) => setSites(field, initial);
  if (!initial?.trim()) return undefined;
  const evaluate = compileExpression(await parseExpression(initial, AXES), AXES);
  const position = new Float64Array(AXES.length);
  return ({ grid, values }) =>
    grid.forEachSite((site, x, y, z) => {
      position[0] = x;
      position[1] = y;
      position[2] = z;
      values[site] = evaluate(position);
    });
}

function setSites(field: Field, sites: SiteValues): void {
  const { x, y, z, value, length } = siteRows(sites);
  for (let row = 0; row < length; row++) field.set(x(row), y(row), z(row), value(row));
}
