import { host } from '#host';
import type { Host } from '../host/host.js';
import { formatDim } from '../lattice/geometry.js';
import type { Model } from '../model/model.js';
import { estimateBytes } from '../model/lattice.js';
import { formatBytes } from '../model/words.js';

/** Engines have no class of error for a refused allocation, only these words. */
const REFUSED_ALLOCATION = /allocation failed|WebAssembly\.Memory|out of memory/i;

const RAISE_LIMIT = "raise the process's limit (WebAssembly cannot run under ulimit -v)";
const ELSEWHERE = 'run it with ficklab lab';

const fitting = new WeakSet<Model>();

/** Does work that allocates for a model. If the machine refuses the memory, the error says what needed it. */
export async function allocatingFor<Result>(model: Model, work: () => Result | Promise<Result>): Promise<Result> {
  if (host.memory && !fitting.has(model)) refuseIfLarger(model, host.memory);
  try {
    return await work();
  } catch (cause) {
    throw explained(cause, model);
  }
}

/** The same error, unless it is the machine's refusal. */
export function explained(cause: unknown, model: Model): unknown {
  if (!(cause instanceof RangeError && REFUSED_ALLOCATION.test(cause.message))) return cause;
  return new RangeError(
    `out of memory: ${needOf(model)} or more, which ${host.memory?.owner ?? 'this process'} cannot get; use a ` +
      `smaller lattice or fewer fields, free some memory, or ${host.memory ? ELSEWHERE : RAISE_LIMIT}`,
    { cause },
  );
}

/** A browser that runs out of memory ends the tab and all its variables, so it is not left to find out. */
function refuseIfLarger(model: Model, { bytes, owner }: NonNullable<Host['memory']>): void {
  if (estimateBytes(model) <= bytes) return void fitting.add(model);
  throw new RangeError(
    `${needOf(model)} of memory, and the limit for ${owner} is ${formatBytes(bytes)}; ` +
      `use a smaller lattice or fewer fields, or ${ELSEWHERE}`,
  );
}

function needOf(model: Model): string {
  return `the ${formatDim(model.dim)} lattice and its fields need about ${formatBytes(estimateBytes(model))}`;
}
