import { check, checkOptions, FUNCTION, isRecord, type OptionRule } from '../../model/checks.js';
import { counted, formatNumber, listed, shown } from '../../model/words.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import { Table } from '../../plot/table.js';
import type { Minimum } from './least-squares.js';

export interface FitOptions<Name extends string> {
  /** A first guess, above 0, for each parameter. They stay above 0. */
  start: Readonly<Record<Name, number>>;
  /** The measurements. */
  data: ArrayLike<number>;
  /** The standard error of each, or one for all. Without it, the scatter about the fit gives one for all. */
  error?: ArrayLike<number> | number;
}

/** A number for each parameter. */
type Values<Name extends string> = Record<Name, number>;

/**
 * The parameters that explain measurements best, by least squares.
 *
 * @example
 * ```ts
 * const decay = ({ k }: { k: number }) => [1, 2, 3].map((time) => Math.exp(-k * time));
 * const { values, errors } = await fit(decay, { start: { k: 1 }, data: [0.61, 0.36, 0.23] });
 * ```
 */
export class Fit<Name extends string = string> {
  /** The best value of each parameter. */
  readonly values: Values<Name>;
  /** The standard error of each, if the model is right and the errors of the data are independent. */
  readonly errors: Values<Name>;
  /** From −1 to 1, as in `correlation.D.k`. */
  readonly correlation: Record<Name, Values<Name>>;
  /** The sum of the squared misfits, each in units of its error. A good fit has about `degreesOfFreedom`. */
  readonly chiSquared: number;
  /** The number of measurements, less that of the parameters. */
  readonly degreesOfFreedom: number;

  /** @internal */
  constructor(names: Name[], { point, residuals, covariance }: Required<Minimum>, knowsErrors: boolean) {
    this.chiSquared = residuals.reduce((sum, residual) => sum + residual ** 2, 0);
    this.degreesOfFreedom = residuals.length - names.length;
    const scatter = knowsErrors ? 1 : Math.sqrt(this.chiSquared / this.degreesOfFreedom);
    const spreads = covariance.map((row, i) => Math.sqrt(row[i]));
    this.values = byName(names, (i) => Math.exp(point[i]));
    this.errors = byName(names, (i) => Math.exp(point[i]) * spreads[i] * scatter);
    this.correlation = byName(names, (i) => byName(names, (j) => covariance[i][j] / (spreads[i] * spreads[j])));
  }

  /** A row for each parameter. */
  table(): Table {
    const names = Object.keys(this.values) as Name[];
    const rows = names.map((name) => ({ parameter: name, value: this.values[name], error: this.errors[name] }));
    const title = `Fit: χ² = ${formatNumber(this.chiSquared)} with ${counted(this.degreesOfFreedom, 'degree')} of freedom`;
    return new Table(rows, { title });
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return this.table()[DISPLAY]();
  }
}

const isPositive = (value: unknown): boolean => Number.isFinite(value) && (value as number) > 0;
const isListOf = (value: unknown, holds: (item: unknown) => boolean): boolean =>
  (Array.isArray(value) || ArrayBuffer.isView(value)) && Array.from(value as unknown[]).every(holds);

const START: OptionRule = [
  'a number above 0 for each parameter, as in { D: 1, k: 0.01 }',
  (value) => isRecord(value) && Object.keys(value).length > 0 && Object.values(value).every(isPositive),
];
const DATA: OptionRule = ['a list of finite numbers, with no gaps', (value) => isListOf(value, Number.isFinite)];
const ERROR: OptionRule = [
  'a number above 0, or a list of them',
  (value) => isPositive(value) || isListOf(value, isPositive),
];

/** Fits a model to measurements. `predict` gives a number for each of them, and may run a simulation with a fixed seed. */
export async function fit<Name extends string>(
  predict: (parameters: Record<Name, number>) => ArrayLike<number> | Promise<ArrayLike<number>>,
  options: FitOptions<Name>,
): Promise<Fit<Name>> {
  check('the model to fit', predict, FUNCTION);
  checkOptions(options, { start: START, data: DATA, error: ERROR });
  const { start, data, error = 1 } = options;
  check('option start', start, START);
  check('option data', data, DATA);
  const names = Object.keys(start) as Name[];
  const errors = typeof error === 'number' ? Array.from(data, () => error) : error;
  if (errors.length !== data.length)
    throw new RangeError(`there are ${data.length} measurements and ${errors.length} errors; give one error for each`);
  if (data.length <= names.length)
    throw new RangeError(`${counted(names.length, 'parameter')} cannot be fitted to ${data.length}; give more data`);

  const placeOf = (point: readonly number[]): string =>
    names.map((name, i) => `${name} = ${formatNumber(Math.exp(point[i]))}`).join(', ');
  const residualsAt = async (point: readonly number[]): Promise<number[]> => {
    const predicted = await predict(byName(names, (i) => Math.exp(point[i])));
    if (predicted?.length === data.length && isListOf(predicted, Number.isFinite))
      return Array.from(predicted, (value, i) => (value - data[i]) / errors[i]);
    const given = predicted?.length === data.length ? 'what is not finite' : shown(predicted?.length ?? predicted);
    throw new RangeError(
      `the model must give ${data.length} finite numbers, but at ${placeOf(point)} it gave ${given}`,
    );
  };

  const { minimize } = await import('./least-squares.js');
  const found = await minimize(
    residualsAt,
    names.map((name) => Math.log(start[name])),
  );
  const { covariance, hasSettled, point } = found;
  if (covariance && hasSettled) return new Fit(names, { ...found, covariance }, options.error !== undefined);
  const fault = covariance
    ? 'the fit has not settled'
    : `the data do not determine ${listed(names)}${names.length > 1 ? ' separately' : ''}`;
  throw new RangeError(`${fault}, at ${placeOf(point)}; hold a parameter fixed, add other data, or start elsewhere`);
}

function byName<Name extends string, Value>(names: Name[], valueAt: (index: number) => Value): Record<Name, Value> {
  return Object.fromEntries(names.map((name, i) => [name, valueAt(i)])) as Record<Name, Value>;
}
