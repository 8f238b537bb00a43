import type { Compiled, Kernels, Substep } from './kernel.js';
import { traverse, type Region, type Tiling } from './tiling.js';

/** One thread's share of one phase of a pass, as data that can be sent to it. */
export interface Task {
  readonly tiling: Tiling;
  readonly region: Region;
  readonly substeps: readonly (Substep & { readonly code: Compiled })[];
}

export function perform({ tiling, region, substeps }: Task, kernels: Kernels): void {
  const linked = substeps.map(({ code }) => kernels.of(code));
  traverse(linked[0].layout, tiling, substeps.length, region, (level, layer, from, to) =>
    linked[level].update(substeps[level], layer, from, to),
  );
}

/** Other threads that work on one arena. The engine has none of its own: its host lends them. */
export interface Threads {
  /** The most tasks that can run at once, the caller's own included. */
  readonly count: number;
  /** Gets them ready for tasks on this memory. */
  start(memory: WebAssembly.Memory): Promise<void>;
  /** Runs at most `count` tasks, the first through `performHere`, and returns when all are done. */
  run(tasks: readonly Task[], performHere: (task: Task) => void): void;
}
