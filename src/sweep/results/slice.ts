import { checkChoice } from '../../model/checks.js';
import { unknownName } from '../../model/names.js';
import { formatNumber } from '../../model/words.js';
import type { Value } from '../../project/scan/values.js';
import type { Axes } from '../plan/points.js';
import { rowOf, type Entry } from './columns.js';

/** The part of a sweep that a figure shows. */
export class Slice {
  readonly entries: readonly Entry[];
  /** The parameters that still have several values. */
  readonly varying: readonly string[];
  /** The values that were chosen, in words. */
  readonly caption: string;

  constructor(
    private readonly axes: Axes,
    entries: readonly Entry[],
    where: Readonly<Record<string, Value>> = {},
  ) {
    const chosen = Object.entries(where);
    for (const [name, value] of chosen) checkChoice(`value of ${name}`, String(value), this.valuesOf(name).map(String));
    this.entries = entries.filter(({ parameters }) =>
      chosen.every(([name, value]) => String(parameters[name]) === String(value)),
    );
    this.varying = [...axes.keys()].filter((name) => axes.get(name)!.length > 1 && !Object.hasOwn(where, name));
    this.caption = labelOf(where, Object.keys(where));
  }

  /** A parameter's values: numbers in order, and names as they were given. */
  valuesOf(name: string): readonly Value[] {
    const values = this.axes.get(name);
    if (!values) throw new RangeError(unknownName('parameter', name, [...this.axes.keys()]));
    return areNumbers(values) ? values.toSorted((a, b) => a - b) : values;
  }

  /** The parameters along a figure's two axes, as far as there are any. No other may vary. */
  plane({ x, y }: { x?: string; y?: string }): [x: string | undefined, y: string | undefined] {
    if (x !== undefined && x === y) throw new RangeError(`x and y are both ${x}; choose two parameters`);
    const rest = this.varying.filter((name) => name !== x && name !== y);
    const plane: [string | undefined, string | undefined] = [x ?? rest.shift(), y ?? rest.shift()];
    if (rest.length === 0) return plane;
    const example = `where: { ${rest[0]}: ${JSON.stringify(this.valuesOf(rest[0])[0])} }`;
    throw new RangeError(`${rest.join(' and ')} must have one value in this figure; choose it, as in ${example}`);
  }

  /** The entries by their values of some parameters. */
  groupedBy(names: readonly string[]): (...values: Value[]) => Entry[] {
    const groups = new Map<string, Entry[]>();
    for (const entry of this.entries) {
      const key = JSON.stringify(names.map((name) => entry.parameters[name]));
      if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
    }
    return (...values) => groups.get(JSON.stringify(values)) ?? [];
  }
}

export function areNumbers(values: readonly Value[]): values is readonly number[] {
  return values.every((value) => typeof value === 'number');
}

/** As in `D = 0.1, k = 2`. */
export function labelOf(parameters: Readonly<Record<string, Value>>, names: readonly string[]): string {
  return names.map((name) => `${name} = ${textOf(parameters[name])}`).join(', ');
}

export function textOf(value: Value): string {
  return typeof value === 'number' ? formatNumber(value) : String(value);
}

/** A measure's finite values. Booleans count as 0 and 1, so that their mean is a share. */
export function numbersOf(entries: readonly Entry[], measure: string): number[] {
  const values = entries.map((entry) => rowOf(entry).get(measure));
  return values.map((value) => (typeof value === 'string' ? NaN : Number(value))).filter(Number.isFinite);
}
