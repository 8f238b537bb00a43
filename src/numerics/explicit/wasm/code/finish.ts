import {
  f32x4,
  floats,
  get,
  ints,
  load,
  op,
  set,
  store,
  v128,
  VECTOR_BYTES,
  type Code,
} from '../../../wasm/instructions.js';
import type { Bounds } from '../../backend.js';
import type { Vector } from './vector.js';

/** About 2e-34: far enough above the denormals, which end at 1e-38, that few values fall so far between two flushes. */
export const NEGLIGIBLE = 2 ** -112;

const SIGN_BIT = 2 ** 31;

/**
 * Read as integers, the largest signed bit pattern is the largest positive float, and the largest unsigned one is
 * the most negative. Infinities and NaNs lie above the finite floats of their sign, so none is missed.
 */
const ORDERS = ['max_s', 'max_u'] as const;

/** What a kernel gathers for each update. */
export const BOUNDS_BYTES = ORDERS.length * VECTOR_BYTES;

const accumulator = (update: number, order: string): string => `${order}_${update}`;

/**
 * The extra work of a finishing substep. It flushes negligible values to 0, since arithmetic on denormals is slow
 * and WebAssembly cannot switch them off, and it gathers the field's bounds.
 */
export function finished(vector: Vector, update: number, code: Code): Code {
  const { setUp } = vector.frame;
  const raw = vector.value(code);
  const negligible = setUp.value(floats(NEGLIGIBLE));
  // `abs` would build this mask anew each time.
  const magnitude = v128.and(raw, setUp.value(ints(SIGN_BIT - 1)));
  const value = vector.value(v128.andnot(raw, f32x4.lt(magnitude, negligible)));
  vector.statements.add(...gather(update, value));
  return value;
}

/** Takes a vector into an update's bounds. */
export function gather(update: number, value: Code): Code[] {
  return ORDERS.map((order) => {
    const name = accumulator(update, order);
    return set(name, op(`i32x4.${order}`, get(name), value));
  });
}

/** The locals in which a function gathers bounds, and the code that carries them from one call to the next. */
export function accumulators(updates: number): { names: string[]; open: Code[]; close: Code[] } {
  const names = Array.from({ length: updates }, (_, update) =>
    ORDERS.map((order) => accumulator(update, order)),
  ).flat();
  return {
    names,
    open: names.map((name, i) => set(name, load(get('bounds'), i * VECTOR_BYTES))),
    close: names.map((name, i) => store(get('bounds'), i * VECTOR_BYTES, get(name))),
  };
}

const bits = new Uint32Array(1);
const float = new Float32Array(bits.buffer);

/** The bounds that go with the bit patterns `from` to `to` of each thread. */
export function decodeBounds(gathered: readonly Uint32Array[], from: number, to: number): Bounds {
  let lower = 0;
  let upper = 0;
  for (const patterns of gathered) {
    for (let i = from; i < to; i++) {
      bits[0] = patterns[i];
      if (patterns[i] > SIGN_BIT) lower = Math.min(lower, float[0]);
      else upper = Math.max(upper, float[0]);
    }
  }
  return { lower, upper };
}
