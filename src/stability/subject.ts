import type { Field } from '../lattice/field.js';
import type { Geometry } from '../lattice/geometry.js';
import type { CellTypes } from '../model/cell-types.js';
import type { Model } from '../model/model.js';
import type { FieldSpec, SolverSpec } from '../model/solvers.js';
import type { MaterialCensus } from '../numerics/census.js';
import type { Tissue } from '../potts/tissue.js';

/** The present cells and values of a simulation. */
export interface State {
  readonly tissue: Tissue;
  readonly fields: ReadonlyMap<string, Field>;
  /** In steps. */
  readonly time: number;
  /** What scripts add to the sources of steady-state fields. */
  readonly sources?: ReadonlyMap<string, Field>;
  /** By the id of each cell type. */
  censusOf(field: Field): MaterialCensus[];
  /** The running solver of this name. */
  solverNamed(name: string): unknown;
}

/** A field under analysis, with all that surrounds it. */
export interface Subject {
  readonly model: Model;
  readonly geometry: Geometry;
  readonly cellTypes: CellTypes;
  readonly solver: SolverSpec;
  readonly field: FieldSpec;
  readonly state?: State;
  /** Whether a safe bound will do wherever the exact figure takes an iteration over the lattice. */
  readonly quick: boolean;
}

/** How often the solver is called in a step, on average. */
export function callsPerStep({ model, solver }: Pick<Subject, 'model' | 'solver'>): number {
  const { frequency = 1, callsInSweep = 0 } = solver;
  return (frequency && 1 / frequency) + (model.potts?.attemptsPerSite === 0 ? 0 : callsInSweep);
}
