import { InvalidArgumentError, Option } from 'commander';
import type { Parameters } from '../simulation/options.js';

/** Reads a flag's value as a whole number. */
export function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    const value = /^\d[\d.e+]*$/i.test(text) ? Number(text) : NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

/** `--set name=value`, gathered into parameters. */
export function setOption(): Option {
  return new Option('--set <name=value>', "a value for the model's {{name}}; repeatable").argParser(addParameter);
}

function addParameter(text: string, earlier: Parameters = {}): Parameters {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as name=value.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice; give it once.`);
  return { ...earlier, [name]: parameterValue(value) };
}

/** A number if it is written as one, so that scripts can compute with it. */
export function parameterValue(text: string): number | string {
  return /^[-+]?(?!0\d)(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    ? Number(text)
    : text;
}
