import { compileExpression } from '../../expression/evaluate.js';
import { parseExpression } from '../../expression/parse.js';
import type { Field } from '../../lattice/field.js';
import { AXES } from '../../lattice/geometry.js';
import { siteRows } from '../../model/data/sites.js';
import { INITIAL_VARIABLES } from '../../model/fields.js';
import type { FieldSpec, SiteValues } from '../../model/solvers.js';
import type { SolverContext } from '../solver.js';
import { noiseFor, splitOffNoise } from './noise.js';

/** A function that gives each field the initial values of its spec: a solver's `start`. */
export async function initialValues(specs: readonly FieldSpec[], { fields, seed }: SolverContext): Promise<() => void> {
  const setters = await Promise.all(specs.map(({ initial }) => setterFor(initial, seed)));
  return () =>
    fields.forEach((field, index) => {
      field.values.fill(0);
      setters[index]?.(field);
    });
}

async function setterFor(initial: FieldSpec['initial'], seed: number): Promise<((field: Field) => void) | undefined> {
  if (typeof initial === 'object') return (field) => setSites(field, initial);
  if (!initial?.trim()) return undefined;
  const { rest, draws } = splitOffNoise(await parseExpression(initial, INITIAL_VARIABLES));
  const evaluate = compileExpression(rest, [...AXES, ...draws.keys()]);
  const inputs = new Float64Array(AXES.length + draws.size);
  const drawers = [...draws.values()];
  return ({ name, grid, values }) => {
    const random = noiseFor(name, seed);
    grid.forEachSite((site, x, y, z) => {
      inputs[0] = x;
      inputs[1] = y;
      inputs[2] = z;
      for (let i = 0; i < drawers.length; i++) inputs[AXES.length + i] = drawers[i](random);
      values[site] = evaluate(inputs);
    });
  };
}

function setSites(field: Field, sites: SiteValues): void {
  const { x, y, z, value, length } = siteRows(sites);
  for (let row = 0; row < length; row++) field.set(x(row), y(row), z(row), value(row));
}
