import { NOISE_NAMES } from '../expression/functions.js';
import { TIME_NAMES } from '../expression/time.js';
import { AXES } from '../lattice/geometry.js';
import type { ModelPath } from './diagnostics.js';
import type { Model } from './model.js';
import type { FieldSpec, SolverSpec, WallSpec } from './solvers.js';

export interface SolvedField {
  readonly solver: SolverSpec;
  readonly field: FieldSpec;
  readonly path: ModelPath;
}

/** Every field of every solver, with its path in the model. */
export function solvedFields({ solvers = [] }: Model): SolvedField[] {
  return solvers.flatMap((solver, i) =>
    solver.fields.map((field, j) => ({ solver, field, path: ['solvers', i, 'fields', j] })),
  );
}

/** The names of the fields that hold one number at each site. */
export function scalarFieldNames(model: Model): string[] {
  const extra = (model.extraFields ?? []).filter(({ kind }) => kind === 'scalar');
  return [...solvedFields(model).map(({ field }) => field), ...extra].map(({ name }) => name);
}

/** What a reaction term can read beside the fields. */
export const SITE_VARIABLES: readonly string[] = [...AXES, 'CellType'];

/** All that a solver's reaction terms can read. Of two equal names the first counts, so a field keeps its own. */
export function termVariables(fieldNames: readonly string[]): string[] {
  return [...fieldNames, ...SITE_VARIABLES, ...TIME_NAMES];
}

export const INITIAL_VARIABLES: readonly string[] = [...AXES, ...NOISE_NAMES];

export function amountOf(wall: WallSpec): number | string {
  return 'value' in wall ? wall.value : wall.derivative;
}

/** The walls that a field's boundary conditions spell out. */
export function givenWalls({ boundaries = {} }: FieldSpec): WallSpec[] {
  const ends = Object.values(boundaries).flatMap((axis) => (typeof axis === 'object' ? [axis.min, axis.max] : []));
  return ends.filter((wall) => wall !== undefined);
}
