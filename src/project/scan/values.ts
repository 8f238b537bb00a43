import { checkChoice, isPlainValue, isRecord, listOf } from '../../model/checks.js';
import { excerpt, significant } from '../../model/words.js';
import { indices } from '../../plot/numbers.js';
import { parameterValue } from './parameter-value.js';
import { Random } from '../../potts/random.js';

/** One value of a parameter. */
export type Value = number | string | boolean;

/** From one number to another, both included: by a step, 1 by default, or in a count of evenly spaced values. */
export interface Range {
  /** The first value. */
  readonly from: number;
  /** The last value. */
  readonly to: number;
  /** The distance between values. */
  readonly step?: number;
  /** The number of values, in place of `step`. */
  readonly count?: number;
  /** With `count`, spaces the values by a constant factor. */
  readonly log?: boolean;
}

export const MOST_POINTS = 100_000;

/** The share of a step by which rounding may leave the last value short of the end. */
const SLACK = 1e-9;

/** The values in a list `a,b,c`, in which each may be a range: `from:to:step`, or a call such as `linspace(0,1,5)`. */
export function valuesOfText(text: string): Value[] {
  return itemsOf(text).flatMap((item) => {
    if (item === '') throw new RangeError('a value is empty; write a list such as 0.1,0.2 with no spaces');
    const ends = item.split(':').map(parameterValue);
    if (ends.length < 2 || ends.length > 3 || ends.some((end) => typeof end !== 'number')) {
      return valuesOfCall(item) ?? parameterValue(item);
    }
    const [from, to, step] = ends as number[];
    return valuesOfRange({ from, to, step });
  });
}

/** The values of a list, of a range or of a single value, checked. */
export function valuesOf(given: unknown): Value[] {
  const values = isRecord(given) ? valuesOfRange(given as unknown as Range) : listOf(given);
  if (values.length === 0) throw new RangeError('there are no values; give at least one');
  const seen = new Set<string>();
  for (const value of values) {
    if (!isPlainValue(value)) {
      throw new RangeError('a value must be a finite number or a string; give a list of those, or { from, to, step }');
    }
    const text = String(value);
    if (seen.has(text)) throw new RangeError(`${excerpt(text)} is listed twice; to repeat a run, give more seeds`);
    seen.add(text);
  }
  return values as Value[];
}

/** The values of one of Python's and NumPy's calls for a range, or nothing if the text is not one. */
export function valuesOfCall(text: string): number[] | undefined {
  const drawn = /^(?:np|numpy)\.random\.randint\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(?:size\s*=\s*)?(\d+)\s*\)$/.exec(text);
  if (drawn) return distinctDraws(Number(drawn[1]), Number(drawn[2]), Number(drawn[3]));
  const [, name, list] = /^(?:(?:np|numpy)\.)?(range|arange|linspace|logspace|geomspace)\((.*)\)$/s.exec(text) ?? [];
  if (name === undefined) return undefined;
  const items = itemsOf(list).map((item) => item.replace(/^num\s*=\s*/, ''));
  const type = /^dtype\s*=\s*(?:np\.)?(int|float)\d*$/.exec(items.at(-1)!)?.[1];
  const numbers = items.slice(0, type ? -1 : undefined).map(parameterValue);
  if (numbers.length > 3 || !numbers.every((number) => typeof number === 'number')) {
    throw new RangeError(`${excerpt(text)} must have up to three plain numbers between its brackets`);
  }
  const values = name.endsWith('range') ? halfOpen(numbers) : spaced(name, numbers);
  return type === 'int' ? values.map(Math.trunc) : values;
}

function halfOpen(numbers: number[]): number[] {
  const [from, to, step = 1] = numbers.length === 1 ? [0, ...numbers] : numbers;
  // NumPy's own count, with no slack, so that a scan has the points that it has in CompuCell3D.
  return sequence(Math.ceil((to - from) / step), (index) => from + index * step, step);
}

function spaced(name: string, [from, to, count = 50]: number[]): number[] {
  const ends = name === 'logspace' ? { from: 10 ** from, to: 10 ** to } : { from, to };
  return valuesOfRange({ ...ends, count, log: name !== 'linspace' });
}

function valuesOfRange(range: Range): number[] {
  for (const key of Object.keys(range)) checkChoice('option', key, ['from', 'to', 'step', 'count', 'log']);
  const { from, to, step = 1, count, log } = range;
  if (![from, to, step].every(Number.isFinite)) throw new RangeError('a range needs a number for each of its ends');
  if (count === undefined) {
    if (log) throw new RangeError('a logarithmic range needs a count');
    return sequence(Math.floor((to - from) / step + SLACK) + 1, (index) => from + index * step, step);
  }
  if (range.step !== undefined) throw new RangeError('a range has a step or a count; leave out one of them');
  if (log && !(from * to > 0)) throw new RangeError('the ends of a logarithmic range must lie on one side of 0');
  const share = (index: number): number => index / Math.max(count - 1, 1);
  if (log) return sequence(count, (index) => from * (to / from) ** share(index), 0);
  return sequence(count, (index) => from + (to - from) * share(index), (to - from) / count);
}

/** The values are rounded, so that 0.1 + 0.2 is 0.3 and -0.3 + 3 × 0.1 is 0. */
function sequence(count: number, valueAt: (index: number) => number, step: number): number[] {
  if (!Number.isInteger(count) || count < 1 || count > MOST_POINTS) {
    throw new RangeError(`a range must have from 1 to ${MOST_POINTS} values; check its ends and its step or count`);
  }
  const rounded = (value: number): number => (Number.isInteger(value) ? value : significant(value, 12));
  return indices(count)
    .map(valueAt)
    .map((value) => (Math.abs(value) < SLACK * Math.abs(step) ? 0 : rounded(value)));
}

/** Splits at the commas outside brackets, since a value may be a formula. */
function itemsOf(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth <= 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

/** Scans draw their seeds so. The draws are the same each time, so that a sweep can be carried on. */
function distinctDraws(low: number, high: number, count: number): number[] {
  const most = Math.min(high - low, MOST_POINTS);
  if (count > most)
    throw new RangeError(`${count} different values cannot be drawn here; ask for ${Math.max(most, 0)} at most`);
  const [random, values] = [new Random(1), new Set<number>()];
  while (values.size < count) values.add(low + random.below(high - low));
  return [...values];
}
