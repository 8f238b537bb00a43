import type { Arena } from '../../lattice/arena.js';
import type { Field } from '../../lattice/field.js';
import type { Grid } from '../../lattice/grid.js';
import type { Bounds } from '../bounds.js';
import type { Clock } from '../clock.js';
import type { Device } from './gpu/device.js';
import type { Stage } from './update.js';
import type { Threads } from './wasm/task.js';

/** What each site is made of. It may change between runs. */
export interface Materials {
  /** The id at each site, in the grid's layout. */
  readonly bySite: Uint8Array;
  /** The ids that can occur, ascending from 0. */
  readonly ids: readonly number[];
  /**
   * Calls `listener` after each change of a site, until the returned function is called. Of many changes at once it may tell
   * `ofCopies` instead, with pairs of sites in the arena, of which the second has changed.
   */
  watch(listener: (site: number) => void, ofCopies: (copies: Int32Array) => void): () => void;
}

/** Where updates run. */
export interface Domain {
  readonly grid: Grid;
  readonly arena: Arena;
  readonly materials: Materials;
  /** A stage's substeps share its stretch evenly, and each reads the time at which it starts. */
  readonly clock: Clock;
  readonly threads?: Threads;
  readonly device?: Device;
}

/** Stages that are ready to run. */
export interface Program {
  /** Runs the stages in order. It may give a field a new `values` array, and keeps no state of its own. */
  run(): void | Promise<void>;
  /** A field's bounds at the end of the last run, where the back end has them for nothing. */
  bounds?(field: Field): Bounds;
  /** Gives its working arrays back. */
  dispose(): void;
}

/** Every back end computes the same numbers, to rounding. */
export type Backend = (stages: readonly Stage[], domain: Domain) => Promise<Program>;
