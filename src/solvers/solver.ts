import type { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import type { Grid } from '../lattice/grid.js';
import type { CellTypes } from '../model/cell-types.js';
import type { SolverSpec } from '../model/solvers.js';
import type { Clock } from '../numerics/clock.js';
import type { Bounds } from '../numerics/bounds.js';
import type { Device } from '../numerics/explicit/gpu/device.js';
import type { Threads } from '../numerics/explicit/wasm/task.js';
import type { Tissue } from '../potts/tissue.js';
import type { OwnedAuditor } from '../stability/ledger/terms.js';

/** Where the solvers run: in WebAssembly, which is the default, in plain JavaScript, or on a GPU. */
export type BackendName = 'wasm' | 'js' | 'gpu';

/** What a solver works on. The simulation owns all of it, so a solver can be built again when its settings change. */
export interface SolverContext {
  readonly grid: Grid;
  readonly arena: Arena;
  readonly cellTypes: CellTypes;
  readonly tissue: Tissue;
  readonly backend: BackendName;
  /** Covers the stretch of time of the call in hand. */
  readonly clock: Clock;
  /** For the noise in initial values. */
  readonly seed: number;
  /** Other threads to share large fields with. */
  readonly threads?: Threads;
  /** What the gpu back end runs on. */
  readonly device?: Device;
  /** The fields of the solver's spec, in the same order. */
  readonly fields: readonly Field[];
  /** What scripts add to the sources of steady-state fields, by the field's name. Entries may appear at any time. */
  readonly sources?: ReadonlyMap<string, Field>;
  /** Any scalar field of the simulation. It is made if there is none. */
  scalarField(name: string): Field;
  /** Tells the user of something found while running. Each message is shown once. */
  warn(message: string): void;
  /** Words a message for the form in which the model was written. Warnings get that by themselves, and errors by this. */
  inOwnForm(message: string): string;
}

export interface Solver {
  /** Sets the initial values, after the cells are laid out. A rebuilt or restored solver is not started. */
  start(): void;
  /** One whole call: secretion, diffusion, decay and reaction. Only a GPU makes it asynchronous. */
  step(): void | Promise<void>;
  /** One of its fields' bounds at the end of the last call, where the solver has them without another pass. */
  bounds?(field: Field): Bounds;
  /** Called before the cells move, also when a sweep goes on after something has fired in the middle of it. */
  beforeSweep?(): void;
  /** Called after the cells have moved, also before something fires in the middle of a sweep. */
  afterSweep?(): void;
  /** Called at the end of each step, after the ordinary steppables. */
  afterScripts?(): void;
  /** The state that its fields do not hold, as plain data. It goes into snapshots, and to the solver that replaces it. */
  save?(): unknown;
  restore?(state: unknown): void;
  /** Gives its working arrays back to the arena. */
  dispose(): void;
}

/** Checks, allocates and compiles once. */
export type SolverFactory = (spec: SolverSpec, context: SolverContext) => Promise<Solver>;

/** For the field with this index, in the solver that is `running`. */
export type AuditorFactory = (
  spec: SolverSpec,
  index: number,
  context: SolverContext,
  running: Solver,
) => Promise<OwnedAuditor>;
