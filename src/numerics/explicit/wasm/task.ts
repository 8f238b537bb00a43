import type { Call, Kernels } from './kernel.js';
import { traverse, type Region, type Tiling } from './tiling.js';

/** One thread's share of one phase of a pass, as data that can be sent to it. */
export interface Task {
  readonly tiling: Tiling;
  readonly region: Region;
  /** For each substep, its calls in order. */
  readonly substeps: readonly (readonly Call[])[];
}

export function perform({ tiling, region, substeps }: Task, kernels: Kernels): void {
  const linked = substeps.map((calls) => calls.map(({ code }) => kernels.of(code)));
  traverse(linked[0][0].layout, tiling, substeps.length, region, (level, layer, from, to) => {
    const calls = substeps[level];
    for (let i = 0; i < calls.length; i++) linked[level][i].update(calls[i], layer, from, to);
  });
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
