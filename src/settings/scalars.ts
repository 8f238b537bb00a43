// Single values. Each is read from an element's own text, unless `attribute` says otherwise.

import type { Draft } from '../cc3dml/sourced.js';
import type { Value } from '../cc3dml/value.js';
import { formatCount } from '../model/words.js';
import type { Setting } from './setting.js';
import { flag, list, oneOf, text, type Shape } from './shape.js';

export interface Scalar<Type> extends Setting<Type> {
  readonly parse: (value: Value) => Draft<Type> | undefined;
}

function scalar<Type>(inspect: Shape['inspect'], parse: Scalar<Type>['parse']): Scalar<Type> {
  return { inspect, parse, read: (tag) => parse(tag.value) };
}

interface Bounds {
  readonly whole?: boolean;
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
}

export function number(bounds: Bounds = {}): Scalar<number> {
  return scalar<number>(
    (value, inspection) => {
      if (typeof value !== 'number') return inspection.expected('a number', value);
      const fault = faultOf(value, bounds);
      if (fault) inspection.error(`${inspection.subject} is ${value}, ${fault}`);
    },
    (value) => value.number(),
  );
}

function faultOf(value: number, { whole, min = -Infinity, above = -Infinity, max = Infinity }: Bounds): string {
  if (!Number.isFinite(value)) return 'which is not finite; give an ordinary number';
  if (whole && !Number.isInteger(value)) return 'which has a fraction; give a whole number';
  if (value < min) return `which is ${min === 0 ? 'negative' : 'too small'}; give ${min} or more`;
  if (value <= above) return `which is too small; give more than ${above}`;
  if (value > max) return `which is above the limit of ${formatCount(max)}; give that or less`;
  return '';
}

/** Fields and coefficients are single precision, in which anything larger is infinite. */
const FLOAT32_MAX = 3.4e38;

export const real = number({ min: -FLOAT32_MAX, max: FLOAT32_MAX });
export const nonNegative = number({ min: 0, max: FLOAT32_MAX });
export const positive = number({ above: 0, max: FLOAT32_MAX });
export const integer = number({ whole: true, min: -(2 ** 31), max: 2 ** 31 - 1 });

export function count(min = 0, max = 2 ** 31 - 1): Scalar<number> {
  return number({ whole: true, min, max });
}

export const name = scalar<string>(
  (value, inspection) => {
    if (typeof value !== 'string') inspection.expected('a name, as a string', value);
    else if (value.trim() === '') inspection.error(`${inspection.subject} is empty; give a name`);
  },
  (value) => value.name(),
);

export const cellType = scalar<string>(
  (value, inspection) =>
    typeof value === 'string' ? inspection.noteCellType(value) : inspection.expected('the name of a cell type', value),
  (value) => value.name(),
);

/** In a file they have commas between them. */
export const cellTypes = scalar<string[]>(list(cellType).inspect, (value) => value.names());

/** True if the attribute is there at all. */
export const present = scalar<boolean>(flag.inspect, (value) => value.with(true));

/** In a file, a blank one is as good as none. */
export function formula(variables: readonly string[]): Scalar<string> {
  return scalar<string>(
    (value, inspection) =>
      typeof value === 'string' ? inspection.noteFormula(value, variables) : text.inspect(value, inspection),
    (value) => value.formula(),
  );
}

/** One of a few words. Where a file has other words than the typed model, give each with what it stands for. */
export function choice<const Choice extends string>(
  kind: string,
  words: readonly Choice[] | Readonly<Record<string, Choice>>,
): Scalar<Choice> {
  const choices = [...new Set(Object.values(words))];
  const meanings = Array.isArray(words) ? Object.fromEntries(choices.map((word) => [word, word])) : words;
  return scalar<Choice>(
    oneOf(kind, choices).inspect,
    (value) => value.choice(kind, meanings as Record<string, Choice>) as Draft<Choice> | undefined,
  );
}
