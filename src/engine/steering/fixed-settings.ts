import { CellTypes } from '../../model/cell-types.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { solvedFields } from '../../model/fields.js';
import type { Model } from '../../model/model.js';
import { isSame } from './model-changes.js';

/** What is settled when a simulation is made: its key in the model, its name in a message, and how to read it. */
const FIXED: [key: keyof Model, name: string, read?: (model: Model) => unknown][] = [
  ['dim', 'the size of the lattice (but see resizeAndShiftLattice)'],
  ['latticeType', 'the type of the lattice'],
  ['periodic', 'the axes on which cells wrap'],
  ['seed', 'the seed'],
  ['threads', 'the number of threads'],
  ['initializers', 'the initial layout of the cells'],
  ['extraFields', 'the list of extra fields (but see createScalarFieldPy)'],
  [
    'cellTypes',
    'the names and ids of the cell types',
    (model) => new CellTypes(model.cellTypes).all.map(({ name, id }) => [name, id]),
  ],
  [
    'solvers',
    'the list of solvers and their fields',
    (model) => solvedFields(model).map(({ field, path }) => [field.name, path]),
  ],
  ['solvers', "a field's initial values", (model) => solvedFields(model).map(({ field }) => field.initial)],
];

/** An error for each change that could have no effect on a simulation that exists. */
export function fixedSettingErrors(before: Model, after: Model): Diagnostic[] {
  return FIXED.filter(([key, , read = (model) => model[key]]) => !isSame(read(before), read(after))).map(
    ([key, name]) => ({
      severity: 'error',
      message: `steering cannot change ${name}; make a new simulation from the changed model`,
      path: [key],
    }),
  );
}
