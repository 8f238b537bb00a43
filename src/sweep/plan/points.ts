import type { ParameterValues } from '../../cc3dml/parameters.js';
import { shortChecksum, sortedEntries } from '../../host/checksum.js';
import { refusal, type RefusedError } from '../../project/refused-error.js';
import type { Point } from '../job.js';
import type { Value } from '../../project/scan/values.js';
import { MOST_POINTS } from '../../project/scan/values.js';

/** The values of each parameter. */
export type Axes = ReadonlyMap<string, readonly Value[]>;

/** Every combination, with the last parameter changing fastest. */
function combinations(axes: Axes): ParameterValues[] {
  const count = [...axes.values()].reduce((product, { length }) => product * length, 1);
  if (count > MOST_POINTS) throw tooMany(count);
  return [...axes].reduce<ParameterValues[]>(
    (earlier, [name, values]) => earlier.flatMap((start) => values.map((value) => ({ ...start, [name]: value }))),
    [{}],
  );
}

/**
 * A point for each combination and each seed from 1 to `seeds`. Where `seedName` is itself one of the parameters, its
 * values are the seeds. Otherwise it is set to the seed, if the model has such a placeholder.
 */
export function pointsOf(axes: Axes, seeds: number | undefined, seedName: string, fillsSeed: boolean): Point[] {
  const all = combinations(axes);
  const listed = axes.get(seedName);
  if (listed) {
    if (seeds !== undefined) throw refusal(`the parameter ${seedName} gives the seeds already; leave out --seeds`);
    if (!listed.every((seed) => Number.isSafeInteger(seed) && (seed as number) >= 0)) {
      throw refusal(`the parameter ${seedName} gives the seeds; list whole numbers, 0 or more`);
    }
    return all.map((parameters) => pointOf(parameters, parameters[seedName] as number));
  }
  const length = seeds ?? 1;
  if (all.length * length > MOST_POINTS) throw tooMany(all.length * length);
  return all.flatMap((parameters) =>
    Array.from({ length }, (_, index) =>
      pointOf(fillsSeed ? { ...parameters, [seedName]: index + 1 } : parameters, index + 1),
    ),
  );
}

function pointOf(parameters: ParameterValues, seed: number): Point {
  // The letter keeps a spreadsheet from reading an id such as 12e3… as a number.
  return { id: `p${shortChecksum([sortedEntries(parameters), seed])}`, parameters, seed };
}

function tooMany(count: number): RefusedError {
  return refusal(`this sweep has ${count} points, and the limit is ${MOST_POINTS}; give fewer values or seeds`);
}
