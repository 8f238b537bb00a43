import { extendedAxes } from '../lattice/geometry.js';
import { CellTypes } from '../model/cell-types.js';
import { solvedFields } from '../model/fields.js';
import { geometryOf, type Model } from '../model/model.js';
import { ADVECTION, isSteady, KERNEL, REACTION, takesGivenSteps } from '../model/solver-families.js';
import type { FieldSpec, SolverName, SolverSpec } from '../model/solvers.js';
import { boundariesOf, specOf } from '../solvers/boundaries.js';
import { schemeOf } from '../solvers/explicit/scheme.js';
import { substepCount } from '../solvers/explicit/substeps.js';
import { inSitesAndCalls, steadyBoundaries } from '../solvers/steady/settings.js';
import { optsOutOfEuler } from '../solvers/time-schemes/plan.js';
import { shorterUpdates } from './fixes.js';

/** The order of CompuCell3D's own example, for a field that moves to the kernel solver without one. */
const USUAL_KERNEL = 4;

/** The fields that take time steps, each with the order in which its error falls. */
export function steppedFields(model: Model): { name: string; substeps: number; order: number }[] {
  return solvedFields(model).flatMap(({ solver, field }) => {
    const substeps = substepsOf(model, solver, field);
    const order = optsOutOfEuler(field) && field.timeScheme !== 'BackwardEuler' ? 2 : 1;
    return substeps === undefined ? [] : [{ name: field.name, substeps, order }];
  });
}

/** The same problem with each update cut into equal parts. */
export function refined(model: Model, parts: number): Model {
  const refine = (solver: SolverSpec, field: FieldSpec): FieldSpec => {
    if (takesGivenSteps(solver)) return { ...field, ...shorterUpdates(field, parts).settings };
    const substeps = substepsOf(model, solver, field);
    return substeps === undefined ? field : { ...field, timeSteps: parts * substeps };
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
  host.fields.push({ ...fittedTo(host, inLatticeUnits(model, home, field), model, changes), ...changes });
  return { ...model, solvers };
}

function substepsOf(model: Model, solver: SolverSpec, field: FieldSpec): number | undefined {
  if (solver.solver === ADVECTION || optsOutOfEuler(field)) return field.timeSteps ?? 1;
  return schemeOf(solver, field, geometryOf(model), new CellTypes(model.cellTypes))?.substeps;
}

/** A field's settings with its rates for a whole call, and with the walls that its own solver gives it spelt out. */
function inLatticeUnits(model: Model, solver: SolverSpec, field: FieldSpec): FieldSpec {
  const { diffusion = 0, decay = 0, deltaT = 1, deltaX = 1, extraTimesPerMcs = 0 } = field;
  const [given, steady] = [takesGivenSteps(solver), isSteady(solver.solver)];
  const time = given ? deltaT * (1 + extraTimesPerMcs) : steady ? deltaT : 1;
  const length = given || steady ? deltaX : 1;
  const slopeLength = given || solver.solver === REACTION ? deltaX : 1;
  const walls = steady
    ? steadyBoundaries(field, geometryOf(model))
    : boundariesOf(field, geometryOf(model), slopeLength);
  const settled = [
    'deltaT',
    'deltaX',
    'extraTimesPerMcs',
    'timeScheme',
    'timeSteps',
    'kernel',
    'coarseGrainFactor',
    'longTimeLimit',
  ];
  return {
    ...(Object.fromEntries(
      Object.entries(steady ? inSitesAndCalls(field) : field).filter(([key]) => !settled.includes(key)),
    ) as unknown as FieldSpec),
    diffusion: (diffusion * time) / length ** 2,
    decay: decay * time,
    boundaries: Object.fromEntries(extendedAxes(model.dim).map((axis) => [axis, specOf(walls[axis])])),
  };
}

/** Adds what a solver cannot do without: a kernel, or updates short enough to be stable. */
function fittedTo(solver: SolverSpec, field: FieldSpec, model: Model, changes: Partial<FieldSpec>): FieldSpec {
  if (solver.solver === KERNEL) return { ...field, boundaries: undefined, kernel: USUAL_KERNEL };
  if (!takesGivenSteps(solver) || 'deltaT' in changes || 'extraTimesPerMcs' in changes) return field;
  const { diffusion = 0, decay = 0 } = field;
  return { ...field, ...shorterUpdates(field, substepCount([{ diffusion, decay }], geometryOf(model))).settings };
}
