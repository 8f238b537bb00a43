import type { Call, Kernels } from './kernel.js';
import { VISIT_LENGTH } from './tiling.js';

/** One thread's share of one phase of a pass, as data that can be sent to it. */
export interface Task {
  /** Those of `visitsOf`. A short pass skips the levels that it has no substep for. */
  readonly visits: Int32Array;
  /** For each substep, its calls in order. */
  readonly substeps: readonly (readonly Call[])[];
}

export function perform({ visits, substeps }: Task, kernels: Kernels): void {
  for (let at = 0; at < visits.length; at += VISIT_LENGTH) {
    if (visits[at] >= substeps.length) continue;
    const calls = substeps[visits[at]];
    for (let i = 0; i < calls.length; i++) {
      kernels.of(calls[i].code).update(calls[i], visits[at + 1], visits[at + 2], visits[at + 3]);
    }
  }
}

/** Other threads that work on one arena. The engine has none of its own: its host lends them. */
export interface Threads {
  /** The most tasks that can run at once, the caller's own included. */
  readonly count: number;
  /** Gets them ready for tasks on this memory. */
  start(memory: WebAssembly.Memory): Promise<void>;
  /**
   * Runs at most `count` tasks, any of them through `performHere`, and returns when all are done. A task must never change,
   * and costs least if the same object is given again.
   */
  run<Work extends object>(tasks: readonly Work[], performHere: (task: Work) => void): void;
}
