import { tagFor } from '../../cc3dml/spelling.js';
import { extendedAxes, formatDim, type Geometry } from '../../lattice/geometry.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import type { FieldSpec, SolverName, SolverSpec } from '../../model/solvers.js';
import { ASK_FOR_LIMIT, nodeBoundaries } from './settings.js';

/** Paths start at the solver. */
export function* steadyDiagnostics({ solver, fields }: SolverSpec, geometry: Geometry): Generator<Diagnostic> {
  if (geometry.latticeType === 'hexagonal') {
    const message =
      `${solver} needs a square lattice, because its transforms solve one axis at a time and hexagonal rows are ` +
      `shifted against each other; use DiffusionSolverFE with ${tagFor('timeScheme', 'BackwardEuler')}`;
    yield { severity: 'error', message, path: [] };
  } else if (solver === 'SteadyStateDiffusionSolver2D' && geometry.dim.z > 1) {
    const message = `${solver} needs z = 1, but the lattice is ${formatDim(geometry.dim)}; use SteadyStateDiffusionSolver`;
    yield { severity: 'error', message, path: [] };
  }
  for (const [index, field] of fields.entries()) {
    if (!(field.diffusion && field.diffusion > 0)) {
      const message = `field ${field.name} has no steady state without diffusion; give it a ${tagFor('diffusion')} above 0`;
      yield { severity: 'error', message, path: ['fields', index, 'diffusion'] };
    }
    for (const { path = [], ...found } of field.longTimeLimit
      ? growthErrors(field)
      : wrapWarnings(solver, field, geometry)) {
      yield { ...found, path: ['fields', index, ...path] };
    }
  }
}

function* growthErrors({ name, decay = 0, decayByType = {}, secretion }: FieldSpec): Generator<Diagnostic> {
  const uptakes = Object.values(secretion?.uptake ?? {}).flatMap((uptake) => Object.values<number>({ ...uptake }));
  if (![decay, ...Object.values(decayByType), ...uptakes].some((constant) => constant < 0)) return;
  const message =
    `field ${name} has a negative decay or uptake, so it may grow for ever and have no long-time limit; ` +
    'use DiffusionSolverFE';
  yield { severity: 'error', message, path: ['longTimeLimit'] };
}

/** An axis that a field's `boundaries` leave out has a warning of its own, in every solver. */
function* wrapWarnings(solver: SolverName, field: FieldSpec, { dim, periodic }: Geometry): Generator<Diagnostic> {
  const used = nodeBoundaries(field);
  const wrapped = extendedAxes(dim).filter((axis) => used[axis] === 'periodic');
  const walled = wrapped.filter((axis) => !periodic[axis]);
  if (!field.boundaries && walled.length > 0) {
    const message =
      `field ${field.name} wraps around in ${walled.join(' and ')} although the lattice has walls there, because ` +
      `${solver} makes every axis periodic that has no ${tagFor('boundaries')}; for walls that let nothing through, ` +
      ASK_FOR_LIMIT;
    yield { severity: 'warning', message };
  }
  for (const axis of wrapped) {
    const given = field.boundaries?.[axis] ?? 'periodic';
    if (given === 'periodic' || !(given.min ?? given.max)) continue;
    const message =
      `field ${field.name} has a wall at only one end of the ${axis} axis, so ${solver} ignores it and makes the ` +
      'axis periodic; give a condition for both Min and Max';
    yield { severity: 'warning', message, path: ['boundaries', axis] };
  }
}
