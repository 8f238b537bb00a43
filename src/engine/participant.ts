import type { Pending } from './in-turn.js';

/** Has a part in each step, as scripts and checks do. The engine calls its participants in the order of their list. */
export interface Participant {
  /** At the start of each run. */
  resume?(): void;
  /** Before each step, and before the changes to the model are taken up. */
  prepare?(): Pending;
  beforeSweep?(mcs: number): Pending;
  /** If this throws, the step goes on from here in the next run, and all participants are called again. */
  afterSolvers?(mcs: number): Pending;
  /** After the last step of a whole run, or of one that was asked to stop. */
  finish?(stopped: boolean): Pending;
  /** Steering has built the solvers and energies anew. */
  reconfigured?(): void;
  /** A world of another size is about to take this one's place. What it gives is called once that has happened. */
  leaveWorld?(): Promise<() => void>;
}
