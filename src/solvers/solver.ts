import type { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import type { Grid } from '../lattice/grid.js';
import type { CellTypes } from '../model/cell-types.js';
import type { SolverSpec } from '../model/solvers.js';

export type BackendName = 'wasm' | 'js' | 'gpu';

/** What a solver works on. The simulation owns all of it, so a solver can be built again when its settings change. */
export interface SolverContext {
  readonly grid: Grid;
  readonly arena: Arena;
  readonly cellTypes: CellTypes;
  readonly backend: BackendName;
  /** The fields of the solver's spec, in the same order. */
  readonly fields: readonly Field[];
  /** Tells the user of something found while running. Each message is shown once. */
  warn(message: string): void;
}

export interface Solver {
  /** Sets the initial values, after the cells are laid out. A rebuilt or restored solver is not started. */
  start(): void;
  /** One whole call: secretion, diffusion, decay and reaction. Only a GPU makes it asynchronous. */
  step(): void | Promise<void>;
  /** Gives its working arrays back to the arena. */
  dispose(): void;
}

/** Checks, allocates and compiles once. */
export type SolverFactory = (spec: SolverSpec, context: SolverContext) => Promise<Solver>;
