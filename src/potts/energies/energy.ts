import type { Field } from '../../lattice/field.js';
import type { Threads } from '../../numerics/explicit/wasm/task.js';
import type { Copy } from '../copy.js';
import type { Attachments } from '../links/attachments.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import type { Term } from '../move.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';

/**
 * One term of the Hamiltonian. It is either `staged`, or has plain functions, which may read anything but keep the sweep
 * on one thread and cost a call for each attempt. The sweep uses one `Copy` object for all attempts, so none may keep it.
 */
export interface Energy {
  /** What is compiled into the sweep's kernel. */
  readonly staged?: Term;
  /** How much the term would change. */
  readonly change?: (copy: Copy) => number;
  /** Vetoes a copy that would otherwise be accepted. */
  readonly forbids?: (copy: Copy) => boolean;
  /** Called after a copy was made. */
  readonly accepted?: (copy: Copy) => void;
  /** Called before each sweep, since scripts may have changed any cell. */
  readonly beforeSweep?: () => void;
  /** Called after each sweep. */
  readonly afterSweep?: () => void;
  readonly tuning?: Tuning;
}

/** How an energy takes steered numbers without a new kernel, which takes as long to write as many sweeps to run. */
export interface Tuning {
  /** The settings whose numbers only fill tables. */
  readonly settings: readonly string[];
  /** Takes the energy's own spec, which differs from the last in nothing but those numbers. */
  readonly take: (spec: never) => void;
}

/** What the simulation lends to the energies. */
export interface Surroundings {
  readonly fields: ReadonlyMap<string, Field>;
  /** The vector field of that name, made if need be. */
  vectorField(name: string): { readonly components: readonly Field[] };
  /** With `'js'` the staged terms run as they stand. The cells move in just the same way, more slowly. */
  readonly backend?: string;
  /** Whether more than one thread was asked for. That, and not how many there are, decides how the sweep is made. */
  readonly isShared?: boolean;
  readonly threads?: Threads;
  /** Tells the user of something found while running. */
  warn?(message: string): void;
}

/** What an energy works on. All lasting state is here, so an energy can be built again when its settings change. */
export interface EnergyContext {
  readonly tissue: Tissue;
  readonly random: Random;
  readonly memory: SweepMemory;
  readonly attachments: Attachments;
  readonly surroundings: Surroundings;
}
