import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { PottsSpec } from '../../model/potts.js';
import type { Steps } from '../memory/steps.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import type { Temperatures } from '../memory/temperatures.js';
import type { Term } from '../move.js';
import type { Formula, GrowingTable, Table } from '../staged/index.js';
import type { Frontier } from '../sweep/frontier.js';

/** What a kernel is built from. */
export interface KernelParts {
  readonly spec: PottsSpec;
  readonly memory: SweepMemory;
  readonly frontier: Frontier;
  /** The sites that a copy can reach. */
  readonly reach: Neighbourhood;
  /** The same for the kernel, with those ahead first unless the frontier is whole. */
  readonly reachSteps: Steps;
  /** The terms that are compiled into it. */
  readonly terms: readonly Term[];
  readonly temperatures: Temperatures;
  /** Holds `EXPONENTIAL_BOUNDS`. */
  readonly exponentialBounds: Table;
  /** By type, if any is frozen. */
  readonly frozen: Table | undefined;
  /** The model's own acceptance formula, of the temperature and the change. */
  readonly chance: Formula | undefined;
  /** Whether it needs the functions for a sweep in bands. */
  readonly hasBands: boolean;
  /** By slab, a bit for each band that may read or write it; 0 while bands do not run at once. */
  readonly nearBands: Table<Int32Array>;
  /** By slot, a bit for each band that is near the cell. */
  readonly claims: GrowingTable<Int32Array>;
  /** By band, a bit for each later one that may read or write one of the same cells. */
  readonly ties: Table<Int32Array>;
  /** Which callbacks it must make. */
  readonly calls: () => Readonly<Record<'otherChange' | 'isVetoed' | 'made', boolean>>;
}
