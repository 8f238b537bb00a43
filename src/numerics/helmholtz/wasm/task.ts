import { PHASES, Phases, type Share, type SolvePlan } from '../phases.js';
import { linkKernels } from './link.js';

/** One thread's share of each phase of a direct solve, as data that can be sent to it. */
export interface SolveTask {
  readonly plan: SolvePlan;
  readonly share: Share;
  readonly batch: Float64Array;
  /** What to do next: the number of a phase, and a layer. */
  readonly orders: Int32Array;
  /** Of the kernels. Without one there are no other threads. */
  readonly module?: WebAssembly.Module;
}

/** A function that follows the task's orders, on another thread than the solver's own. */
export function prepareSolve(
  { plan, share, batch, orders, module }: SolveTask,
  memory: WebAssembly.Memory,
): () => void {
  const phases = new Phases(plan, linkKernels(module!, memory), batch);
  return () => phases.run(PHASES[orders[0]], orders[1], share);
}
