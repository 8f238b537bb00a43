import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import type { PottsSpec } from '../../model/potts.js';
import type { Code, ValueType } from '../../numerics/wasm/instructions.js';
import type { Frontier } from '../sweep/frontier.js';
import type { Tissue } from '../tissue.js';
import type { CopyLog } from './copy-log.js';
import type { Tables } from './tables.js';

/** The kernel's names for the two sites of a copy, their owners' slots and their types. */
export const COPY_LOCALS = {
  source: 'i32',
  target: 'i32',
  gainer: 'i32',
  loser: 'i32',
  gainerType: 'i32',
  loserType: 'i32',
} as const;

/** An energy's change as part of the kernel. Its code reads {@link COPY_LOCALS} and leaves its result in `term`. */
export interface InlineTerm {
  readonly locals?: Readonly<Record<string, ValueType>>;
  code(tables: Tables): Code[];
  /** Integer loads from where `code` will read the lattice, given only `source` and `target`. Asked for after `code`. */
  footprint?(tables: Tables): Code[];
  /** Called before each run of the kernel. If it returns false, the energy's `change` is used for that run. */
  prepare?(): boolean;
}

/** What a kernel is built from. */
export interface KernelParts {
  readonly spec: PottsSpec;
  readonly tissue: Tissue;
  readonly frontier: Frontier;
  /** The sites that a copy can reach. */
  readonly reach: Neighbourhood;
  readonly terms: readonly InlineTerm[];
  readonly log: CopyLog;
  readonly tables: Tables;
}
