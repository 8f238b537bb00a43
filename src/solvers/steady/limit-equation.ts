import type { Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import type { Transport } from '../../numerics/explicit/update.js';
import { diffusionScheme, dividedTransport } from '../shared/explicit/scheme.js';
import { sinksOf, type Sink } from './responses.js';
import { inSitesAndCalls } from './settings.js';

/** What `DiffusionSolverFE` would do to a steady field in one call, apart from secreting. */
export interface LimitEquation {
  readonly spec: FieldSpec;
  readonly transport: Transport;
  /** By type id. */
  readonly sinks: readonly (Sink | undefined)[];
}

export function limitEquation(
  solver: SolverSpec,
  spec: FieldSpec,
  geometry: Geometry,
  cellTypes: CellTypes,
): LimitEquation {
  const field = { ...inSitesAndCalls(spec), timeSteps: 1 };
  return {
    spec,
    transport: dividedTransport(solver, field, geometry, cellTypes, { substeps: 1, spacing: 1 }),
    sinks: sinksOf(field, cellTypes, diffusionScheme(solver, field, geometry, cellTypes).substeps),
  };
}
