import type { Geometry } from '../lattice/geometry.js';
import { CellTypes } from '../model/cell-types.js';
import type { Diagnostic } from '../model/diagnostics.js';
import { geometryOf, type Model } from '../model/model.js';
import { isSteady } from '../model/solver-families.js';
import type { SolverSpec } from '../model/solvers.js';
import { substepDiagnostics } from './explicit/diagnostics.js';
import { kernelDiagnostics } from './kernel/diagnostics.js';
import { steadyDiagnostics } from './steady/diagnostics.js';
import { timeSchemeDiagnostics } from './time-schemes/diagnostics.js';

/** What the solvers refuse in a valid model, and where their numbers do not mean what a reader would think. */
export function solverDiagnostics(model: Model): Diagnostic[] {
  const geometry = geometryOf(model);
  const cellTypes = new CellTypes(model.cellTypes);
  return (model.solvers ?? []).flatMap((spec, index) =>
    Array.from(diagnose(spec, geometry, cellTypes), (found) => ({
      ...found,
      path: ['solvers', index, ...(found.path ?? [])],
    })),
  );
}

function* diagnose(spec: SolverSpec, geometry: Geometry, cellTypes: CellTypes): Generator<Diagnostic> {
  yield* substepDiagnostics(spec, geometry, cellTypes);
  if (isSteady(spec.solver)) yield* steadyDiagnostics(spec, geometry);
  if (spec.solver === 'KernelDiffusionSolver') yield* kernelDiagnostics(spec, geometry);
  yield* timeSchemeDiagnostics(spec, geometry);
}
