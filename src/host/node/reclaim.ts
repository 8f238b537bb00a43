import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const BYTES_BETWEEN_COLLECTIONS = 32 * 2 ** 20;

let uncollected = 0;
let collect: (() => void) | undefined;

/**
 * Notes a new simulation's memory, and collects garbage once earlier ones add up to enough. V8 does not count shared
 * WebAssembly memory, so left to itself it lets hundreds of megabytes of dropped simulations pile up.
 */
export function reclaimBefore(bytes: number): void {
  if (uncollected >= BYTES_BETWEEN_COLLECTIONS) {
    uncollected = 0;
    (collect ??= collector())();
  }
  uncollected += bytes;
}

/** The flag acts only on contexts that are made after it is set, so the user's own gains no global. */
function collector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}
