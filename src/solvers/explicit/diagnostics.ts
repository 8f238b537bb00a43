import type { Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { LIMITS } from '../../model/limits.js';
import { choosesSubsteps } from '../../model/solver-families.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { formatCount } from '../../model/words.js';
import { diffusionScheme } from './scheme.js';

/** Refuses a field whose every step would take practically for ever. Paths start at the solver. */
export function* substepDiagnostics(spec: SolverSpec, geometry: Geometry, cellTypes: CellTypes): Generator<Diagnostic> {
  if (!choosesSubsteps(spec.solver)) return;
  for (const [index, field] of spec.fields.entries()) {
    const needed = passesFor(field, diffusionScheme(spec, field, geometry, cellTypes).substeps);
    if (needed <= LIMITS.substeps) continue;
    const message =
      `field ${field.name} needs about ${needed.toExponential(1)} substeps in each step, and the limit is ` +
      `${formatCount(LIMITS.substeps)}; check that its constants are in sites and steps, or use a steady-state solver`;
    const fastest = (field.decay ?? 0) > (field.diffusion ?? 0) ? 'decay' : 'diffusion';
    yield { severity: 'error', message, path: ['fields', index, fastest] };
  }
}

/** About how many passes over the lattice a field's scheme makes where forward Euler would take `substeps`. */
function passesFor({ timeScheme = 'ForwardEuler', timeSteps = 1 }: FieldSpec, substeps: number): number {
  if (timeScheme === 'ForwardEuler') return substeps;
  return timeScheme === 'RungeKuttaLegendre' ? 2 * Math.sqrt(substeps * timeSteps) : timeSteps;
}
