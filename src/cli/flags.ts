import { InvalidArgumentError, Option } from 'commander';
import { TIME_SCHEMES } from '../model/solvers.js';
import { parameterValue } from '../project/scan/parameter-value.js';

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
  return settingOption('--set <name=value>', "a value for the model's {{name}}; repeatable", parameterValue);
}

export function timeSchemeOption(): Option {
  return new Option('--time-scheme <name>', "for every field that can take it (default: the model's)").choices(
    TIME_SCHEMES,
  );
}

/** A repeatable flag of the form `name=text`, gathered into an object. */
export function settingOption<Value>(flags: string, description: string, read: (text: string) => Value): Option {
  return new Option(flags, description).argParser((text, earlier: Record<string, Value> = {}) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError('Write it as name=value.');
    if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice; give it once.`);
    return { ...earlier, [name]: read(value) };
  });
}
