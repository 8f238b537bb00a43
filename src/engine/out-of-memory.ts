import { formatDim } from '../lattice/geometry.js';
import type { Model } from '../model/model.js';
import { estimateBytes } from '../model/lattice.js';
import { formatBytes } from '../model/words.js';

/** Engines have no class of error for a refused allocation, only these words. */
const REFUSED_ALLOCATION = /allocation failed|WebAssembly\.Memory|out of memory/i;

/** Does work that allocates for a model. If the machine refuses the memory, the error says what needed it. */
export async function allocatingFor<Result>(model: Model, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof RangeError && REFUSED_ALLOCATION.test(cause.message))) throw cause;
    throw new RangeError(
      `out of memory: the ${formatDim(model.dim)} lattice and its fields need about ` +
        `${formatBytes(estimateBytes(model))} or more, which this process cannot get; use a smaller lattice or fewer ` +
        "fields, free some memory, or raise the process's limit (WebAssembly cannot run under ulimit -v)",
      { cause },
    );
  }
}
