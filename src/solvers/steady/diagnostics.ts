import { tagFor } from '../../cc3dml/spelling.js';
import { extendedAxes, formatDim, type Geometry } from '../../lattice/geometry.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { steadyBoundaries } from './settings.js';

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
    for (const axis of halfWalledAxes(field, geometry)) {
      const message =
        `field ${field.name} has a wall at only one end of the ${axis} axis, so ${solver} ignores it and makes the ` +
        'axis periodic; give a condition for both Min and Max';
      yield { severity: 'warning', message, path: ['fields', index, 'boundaries', axis] };
    }
  }
}

function halfWalledAxes(field: FieldSpec, { dim }: Geometry): string[] {
  const used = steadyBoundaries(field);
  return extendedAxes(dim).filter((axis) => {
    const given = field.boundaries?.[axis] ?? 'periodic';
    return used[axis] === 'periodic' && given !== 'periodic' && (given.min ?? given.max) !== undefined;
  });
}
