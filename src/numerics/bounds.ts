import type { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import { PRECISIONS, precisionOf, type FloatArray, type Precision } from '../lattice/precision.js';
import { instantiate } from './wasm/assemble.js';
import {
  func,
  get,
  i32,
  increase,
  load,
  loopWhile,
  op,
  set,
  store,
  VECTOR_BYTES,
  type Code,
} from './wasm/instructions.js';
import { narrowed } from './wasm/lanes.js';

/**
 * The smallest interval that holds 0 and all of a field's values, rounded to single precision. If any value is not
 * finite there, nor is one end.
 */
export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

export function magnitudeOf({ lower, upper }: Bounds): number {
  return Math.max(-lower, upper);
}

/** The readable reference. */
export function scanBounds(field: Field): Bounds {
  const { grid, values } = field;
  let lower = 0;
  let upper = 0;
  for (const start of grid.rowStarts) {
    for (let site = start, end = start + grid.rowLength; site < end; site++) {
      const value = values[site];
      if (value < lower) lower = value;
      else if (!(value <= upper) && !Number.isNaN(upper)) upper = value;
    }
  }
  return { lower: Math.fround(lower), upper: Math.fround(upper) };
}

/** A SIMD pass that finds the bounds of an array in the arena, whose length is a whole number of vectors. */
export async function wasmBounds(arena: Arena): Promise<(values: FloatArray) => Bounds> {
  const { names, open, close } = accumulators(1);
  const functions = PRECISIONS.map((precision) =>
    func(
      {
        name: precision,
        exported: true,
        parameters: { at: 'i32', end: 'i32', bounds: 'i32' },
        locals: Object.fromEntries(names.map((name) => [name, 'v128'])),
      },
      ...open,
      loopWhile(
        i32.lt_u(get('at'), get('end')),
        ...gather(0, load(get('at')), precision),
        increase('at', VECTOR_BYTES),
      ),
      ...close,
    ),
  );
  const scans = await instantiate<Record<Precision, (...operands: number[]) => void>>(functions.join('\n'), arena);
  return (values) => {
    const gathered = arena.allocate(Uint32Array, BOUNDS_BYTES / Uint32Array.BYTES_PER_ELEMENT);
    scans[precisionOf(values)](values.byteOffset, values.byteOffset + values.byteLength, gathered.byteOffset);
    const bounds = decodeBounds([gathered], 0, gathered.length);
    arena.release(gathered);
    return bounds;
  };
}

const SIGN_BIT = 2 ** 31;

/**
 * Read as integers, the largest signed bit pattern is the largest positive float, and the largest unsigned one is
 * the most negative. Infinities and NaNs lie above the finite floats of their sign, so none is missed.
 */
const ORDERS = ['max_s', 'max_u'] as const;

/** What a kernel gathers for each update. */
export const BOUNDS_BYTES = ORDERS.length * VECTOR_BYTES;

const accumulator = (update: number, order: string): string => `${order}_${update}`;

/** Takes a vector into an update's bounds. */
export function gather(update: number, value: Code, precision: Precision): Code[] {
  const singles = precision === 'single' ? value : narrowed(value);
  return ORDERS.map((order) => {
    const name = accumulator(update, order);
    return set(name, op(`i32x4.${order}`, get(name), singles));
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
