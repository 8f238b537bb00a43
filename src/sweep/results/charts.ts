import { counted } from '../../model/words.js';
import { heatmap } from '../../plot/charts/heatmap.js';
import { line, scatter, type Series } from '../../plot/charts/series.js';
import type { Figure } from '../../plot/figure/figure.js';
import { sum } from '../../plot/numbers.js';
import type { Value } from '../../project/scan/values.js';
import { rowOf, type Entry } from './columns.js';
import { areNumbers, labelOf, numbersOf, textOf, type Slice } from './slice.js';

interface Choices {
  readonly x?: string;
  readonly y?: string;
  readonly title?: string;
  readonly log?: boolean;
}

/** The mean of a measure along one parameter, with a band over the seeds and a curve for each value of the others. */
export function curves(slice: Slice, measure: string, { x = slice.varying[0], title, log }: Choices): Figure {
  if (x === undefined) throw new RangeError('curves need a parameter with several values');
  const along = slice.valuesOf(x);
  const others = slice.varying.filter((name) => name !== x);
  const at = slice.groupedBy([x, ...others]);
  const firsts = new Map(
    slice.entries.map(({ parameters }) => [JSON.stringify(others.map((name) => parameters[name])), parameters]),
  );
  const series = [...firsts.values()].flatMap((parameters): Series[] => {
    const groups = along.map((value) => numbersOf(at(value, ...others.map((name) => parameters[name])), measure));
    const known = along.filter((_, index) => groups[index].length > 0);
    const samples = groups.filter(({ length }) => length > 0);
    if (samples.length === 0) return [];
    const band = { low: samples.map((all) => Math.min(...all)), high: samples.map((all) => Math.max(...all)) };
    const curve = { x: areNumbers(along) ? (known as number[]) : known.map(textOf), y: samples.map(mean) };
    return [{ ...curve, name: labelOf(parameters, others), style: 'line+dots', ...(hasSeeds(slice) && band) }];
  });
  const subtitle = notes(slice, measure, 'mean and range over seeds');
  return line(series, { title, subtitle, x: { label: x, log: isGeometric(along) }, y: { label: measure, log } });
}

/** A measure over two parameters: its mean as a colour, or for a measure in words the commonest word. */
export function phaseDiagram(slice: Slice, measure: string, choices: Choices): Figure {
  const [x, y] = slice.plane(choices);
  if (x === undefined || y === undefined) throw new RangeError('a phase diagram needs two parameters; use curves');
  const [columns, rows] = [slice.valuesOf(x), slice.valuesOf(y)];
  const at = slice.groupedBy([x, y]);
  const { title = measure, log } = choices;
  if (numbersOf(slice.entries, measure).length > 0) {
    const means = rows.map((row) => columns.map((column) => mean(numbersOf(at(column, row), measure))));
    const axes = { x: { label: x, values: tileAxis(columns) }, y: { label: y, values: tileAxis(rows) } };
    return heatmap(means, { ...axes, title, log, label: measure, subtitle: notes(slice, measure, 'mean over seeds') });
  }
  const cells = rows.flatMap((row) =>
    columns.map((column) => ({ column, row, word: commonest(at(column, row), measure) })),
  );
  const series = [...new Set(cells.map(({ word }) => word))].map((name) => {
    const own = cells.filter(({ word }) => word === name);
    const place = (values: Value[], all: readonly Value[]): number[] =>
      values.map((value) => (areNumbers(all) ? (value as number) : all.indexOf(value)));
    return {
      name,
      size: 11,
      x: place(
        own.map(({ column }) => column),
        columns,
      ),
      y: place(
        own.map(({ row }) => row),
        rows,
      ),
    };
  });
  const axis = (label: string, values: readonly Value[]): { label: string; log: boolean } => ({
    label: areNumbers(values) ? label : `${label} (${values.map((value, index) => `${index}: ${value}`).join(', ')})`,
    log: isGeometric(values),
  });
  const subtitle = [slice.caption, hasSeeds(slice) && 'commonest over seeds'].filter(Boolean).join(' · ');
  return scatter(series, { title, subtitle, x: axis(x, columns), y: axis(y, rows), legend: true, grid: false });
}

function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** A point with no measure counts as its status. */
function commonest(entries: readonly Entry[], measure: string): string {
  const words = entries.map((entry) => String(rowOf(entry).get(measure) ?? entry.status));
  const count = (word: string): number => words.filter((other) => other === word).length;
  return words.reduce((best, word) => (count(word) > count(best) ? word : best));
}

function hasSeeds({ entries }: Slice): boolean {
  return entries.some(({ seed }) => seed !== entries[0].seed);
}

/** Says what is shown, and how many points are not. */
function notes(slice: Slice, measure: string, overSeeds: string): string {
  const lacking = slice.entries.length - numbersOf(slice.entries, measure).length;
  const parts = [
    slice.caption,
    hasSeeds(slice) && overSeeds,
    lacking > 0 && `${counted(lacking, 'point')} with no value`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** Tiles are all of one size, so values that are not evenly spaced stand as names. */
function tileAxis(values: readonly Value[]): readonly number[] | string[] {
  return areNumbers(values) && isEven(values) ? values : values.map(textOf);
}

function isGeometric(values: readonly Value[]): boolean {
  return values.length > 2 && areNumbers(values) && values[0] > 0 && isEven(values.map(Math.log));
}

function isEven(values: readonly number[]): boolean {
  const step = values[1] - values[0];
  return values.every((value, index) => Math.abs(value - values[0] - index * step) <= 1e-6 * step);
}
