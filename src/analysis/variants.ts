import { extendedAxes, type Geometry } from '../lattice/geometry.js';
import { CellTypes } from '../model/cell-types.js';
import { solvedFields } from '../model/fields.js';
import { geometryOf, type Model } from '../model/model.js';
import type { FieldSpec, SolverName, SolverSpec } from '../model/solvers.js';
import { solverOf } from '../solvers/list.js';
import { boundariesOf, specOf } from '../solvers/shared/boundaries.js';
import type { Behaviour } from '../stability/behaviour.js';

/** The fields that take time steps, each with the order in which its error falls. */
export function steppedFields(model: Model): { name: string; substeps: number; order: number }[] {
  return solvedFields(model).flatMap(({ solver, field }) => {
    const { substeps, pace } = behaviourIn(model, solver, field);
    return pace ? [{ name: field.name, substeps, order: pace.order }] : [];
  });
}

/** The same problem with each update cut into equal parts. */
export function refined(model: Model, parts: number): Model {
  const refine = (solver: SolverSpec, field: FieldSpec): FieldSpec => {
    const { substeps, pace } = behaviourIn(model, solver, field);
    return { ...field, ...pace?.finer(parts * substeps).settings };
  };
  const solvers = model.solvers?.map((solver) => ({
    ...solver,
    fields: solver.fields.map((field) => refine(solver, field)),
  }));
  return { ...model, solvers };
}

/** The same problem with every solver's fields in double precision. */
export function inDoublePrecision(model: Model): Model {
  const solvers = model.solvers?.map((solver) => ({
    ...solver,
    fields: solver.fields.map((field) => ({ ...field, precision: 'double' as const })),
  }));
  return { ...model, solvers };
}

/** The same problem with one field in another solver, or with other settings. All solvers keep their places. */
export function withSolver(
  model: Model,
  name: string,
  target: SolverName | undefined,
  changes: Partial<FieldSpec>,
): Model {
  const { solver: home, field } = solvedFields(model).find((each) => each.field.name === name)!;
  const solvers = model.solvers!.map((solver) => ({ ...solver, fields: [...solver.fields] }));
  const { fields } = solvers[model.solvers!.indexOf(home)];
  if (target === undefined || target === home.solver) {
    fields[fields.indexOf(field)] = { ...field, ...changes };
    return { ...model, solvers };
  }
  fields.splice(fields.indexOf(field), 1);
  const { frequency, callsInSweep, autoscaleDiffusion, fluctuationCompensator } = home;
  let host = solvers.find(({ solver }) => solver === target);
  if (!host) {
    host = { solver: target, fields: [], frequency, callsInSweep, autoscaleDiffusion, fluctuationCompensator };
    solvers[fields.length === 0 ? model.solvers!.indexOf(home) : solvers.length] = host;
  }
  const moved = inLatticeUnits(geometryOf(model), home, field);
  host.fields.push({ ...(solverOf(host).adopt?.(moved, geometryOf(model), changes) ?? moved), ...changes });
  return { ...model, solvers };
}

function behaviourIn(model: Model, solver: SolverSpec, field: FieldSpec): Behaviour {
  const [geometry, cellTypes] = [geometryOf(model), new CellTypes(model.cellTypes)];
  return solverOf(solver).behaviour({ model, geometry, cellTypes, solver, field, quick: true });
}

/** The settings that say how one solver advances a field, and not what equation it has. */
const SETTLED = [
  'deltaT',
  'deltaX',
  'extraTimesPerMcs',
  'timeScheme',
  'timeSteps',
  'kernel',
  'coarseGrainFactor',
  'longTimeLimit',
];

/** A field's settings with its rates for a whole call, and with the walls that its own solver gives it spelt out. */
function inLatticeUnits(geometry: Geometry, solver: SolverSpec, given: FieldSpec): FieldSpec {
  const { field, walls } = solverOf(solver).inLatticeUnits?.(given, geometry, solver) ?? {
    field: given,
    walls: boundariesOf(given, geometry),
  };
  return {
    ...(Object.fromEntries(Object.entries(field).filter(([key]) => !SETTLED.includes(key))) as FieldSpec),
    boundaries: Object.fromEntries(extendedAxes(geometry.dim).map((axis) => [axis, specOf(walls[axis])])),
  };
}
