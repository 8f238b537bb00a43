import type { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import { PRECISIONS, precisionOf, type FloatArray, type Precision } from '../lattice/precision.js';
import { instantiate } from './wasm/assemble.js';
import {
  access,
  FLOAT_BYTES,
  func,
  get,
  ints,
  load,
  op,
  overVectors,
  pairwise,
  set,
  shuffle,
  store,
  when,
  type Code,
} from './wasm/instructions.js';
import { Lanes, narrowed } from './wasm/lanes.js';
import { Statements } from './wasm/statements.js';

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

/** What a kernel gathers of a field: two singles, which start at 0. */
export const BOUNDS_LENGTH = 2;

/** A SIMD pass that finds the bounds of an array in the arena, whose length is a whole number of vectors. */
export async function wasmBounds(arena: Arena): Promise<(values: FloatArray) => Bounds> {
  const text = PRECISIONS.map((precision) => gatherFunction(precision, precision, false)).join('\n');
  const scans = await instantiate<Record<Precision, (...operands: number[]) => void>>(text, arena);
  const gathered = arena.allocate(Float32Array, BOUNDS_LENGTH);
  return (values) => {
    gathered[0] = gathered[1] = 0;
    scans[precisionOf(values)](values.byteOffset, values.byteOffset + values.byteLength, gathered.byteOffset);
    return decodeBounds([gathered], 0);
  };
}

/**
 * A function that takes the vectors from `from` to `to` into what has been gathered at `bounds`. One that `flushes`
 * first sets their negligible values to 0.
 *
 * Read as integers, the largest signed bit pattern is the largest positive float, and the largest unsigned one is
 * the most negative. Infinities and NaNs lie above the finite floats of their sign, so none is missed. Where no value is
 * negative the two are the same, and one pass does.
 */
export function gatherFunction(name: string, precision: Precision, flushes: boolean): Code {
  const constants = new Statements('constant');
  const [value, most] = [get('value'), get('most')];
  const flush = (offset: number): Code[] => [
    set(
      'value',
      new Lanes(precision).flushed(value, (constant) => constants.value(constant)),
    ),
    store(get('at'), offset, value),
  ];
  const pass = (order: string, change: (offset: number) => Code[] = () => []): Code[] => {
    const max = (left: Code, right: Code): Code => op(`i32x4.max_${order}`, left, right);
    const read = (offset: number): Code =>
      op(
        'block (result v128)',
        set('value', load(get('at'), offset)),
        ...change(offset),
        precision === 'single' ? value : narrowed(value),
      );
    return [
      set('most', ints(0)),
      ...overVectors((offsets) => [set('most', max(most, pairwise(max, offsets.map(read))))]),
      set('most', max(most, shuffle(most, most, [2, 3, 0, 1]))),
      set('most', max(most, shuffle(most, most, [1, 0, 3, 2]))),
    ];
  };
  const keep = (order: string, offset: number): Code => {
    const both = op(`i32x4.max_${order}`, most, access('v128.load32_zero', get('bounds'), offset));
    return access('i32.store', get('bounds'), offset, op('i32x4.extract_lane', 0, both));
  };
  const body = [
    ...pass('u', flushes ? flush : undefined),
    when(op('i32x4.bitmask', most), keep('u', 0), ...pass('s')),
    keep('s', FLOAT_BYTES),
  ];
  const locals = { at: 'i32', value: 'v128', most: 'v128', ...constants.locals } as const;
  return func(
    { name, exported: true, parameters: { from: 'i32', to: 'i32', bounds: 'i32' }, locals },
    ...constants.lines,
    ...body,
  );
}

/** The bounds of what each thread has gathered from `start` on. */
export function decodeBounds(gathered: readonly Float32Array[], start: number): Bounds {
  let lower = 0;
  let upper = 0;
  for (let thread = 0; thread < gathered.length; thread++) {
    // A -0 is not below 0.
    lower = Math.min(lower, gathered[thread][start] + 0);
    upper = Math.max(upper, gathered[thread][start + 1]);
  }
  return { lower, upper };
}
