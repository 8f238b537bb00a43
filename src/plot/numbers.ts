import type { FloatArray } from '../lattice/precision.js';
import { significant } from '../model/words.js';

export type Range = [low: number, high: number];

/** The least and the greatest finite value. With none, the range is empty: from Infinity to -Infinity. */
export function extent(lists: Iterable<ArrayLike<number>>, above = -Infinity): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(value > above && value < Infinity)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** 0, 1, … up to but not including `length`. */
export function indices(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The next of 2, 5, 10, 20, 50… above `rough`, which is how Plotly spaces ticks. */
export function roundStep(rough: number): number {
  const base = 10 ** Math.floor(Math.log10(rough));
  return base * ([2, 5].find((factor) => factor * base > rough * (1 + 1e-9)) ?? 10);
}

/** The multiples of `step` in a range. */
export function multiplesIn([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step - 1e-6);
  const count = Math.floor(high / step + 1e-6) - first + 1;
  return indices(clamp(count, 0, 1000)).map((i) => significant((first + i) * step, 12) + 0);
}

/** Views of the rows of a flat array. */
export function rowsOf<Values extends FloatArray | Int32Array>(values: Values, columns: number): Values[] {
  return indices(values.length / columns).map((row) => values.subarray(row * columns, (row + 1) * columns) as Values);
}

/** At most `most` of the items, evenly spaced, with the first and the last among them. */
export function evenlySpaced<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return indices(most).map((i) => items[Math.round((i * (items.length - 1)) / Math.max(most - 1, 1))]);
}
