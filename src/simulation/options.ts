import { unknownName } from '../model/diagnostics.js';
import { isRecord } from '../model/validation/shape.js';
import { shown } from '../potts/checks.js';
import type { BackendName } from '../solvers/solver.js';
import type { Units, UnitsSpec } from '../stability/units.js';

export const BACKENDS: readonly BackendName[] = ['wasm', 'js', 'gpu'];

export type Parameters = Readonly<Record<string, number | string | boolean>>;

/** How a model is run. */
export interface SimulationOptions {
  /** Replaces the model's seed. With neither, one is drawn; `sim.seed` tells which. */
  seed?: number;
  /** The most threads to use. Replaces the model's number. */
  threads?: number;
  /** Default `'wasm'`, or `'gpu'` where a model names the OpenCL solver and there is one. `'js'` is the plain reference. */
  backend?: BackendName;
  /** Values for the model's `{{name}}` placeholders. Scripts see them as `this.parameters`. */
  parameters?: Parameters;
  /** Where scripts write their own files. Default: the current folder. */
  outputDir?: string;
  /** What a site and a step stand for. Figures then have their axes in these units. */
  units?: Units | UnitsSpec;
}

/** What an option must be, in words, and the test for it. */
export type OptionRule = readonly [expected: string, holds: (value: unknown) => boolean];
export type OptionRules<Options> = Record<keyof Options, OptionRule>;

export function wholeNumber(least: number): OptionRule {
  return [`a whole number, ${least} or more`, (value) => Number.isSafeInteger(value) && (value as number) >= least];
}

export const SIMULATION_OPTIONS: OptionRules<SimulationOptions> = {
  seed: wholeNumber(0),
  threads: wholeNumber(1),
  backend: [`one of ${BACKENDS.join(', ')}`, (value) => BACKENDS.includes(value as BackendName)],
  parameters: [
    'an object of finite numbers and strings',
    (value) =>
      isRecord(value) &&
      Object.values(value).every((one) => ['string', 'boolean'].includes(typeof one) || Number.isFinite(one)),
  ],
  units: [
    "a Units, or an object such as { site: '2 um', step: '1 s' }",
    (value) => typeof value === 'object' && value !== null,
  ],
  outputDir: ['the path of a folder', (value) => typeof value === 'string'],
};

/** Throws for an unknown option and for a wrong value, so that a slip is never passed over. */
export function checkOptions<Options>(options: Options, rules: OptionRules<Options>): void {
  if (!isRecord(options)) throw new TypeError(`options must be an object, not ${shown(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) throw new TypeError(unknownName('option', name, Object.keys(rules)));
    if (value !== undefined) check(`option ${name}`, value, rules[name as keyof Options]);
  }
}

export function check(what: string, value: unknown, [expected, holds]: OptionRule): void {
  if (!holds(value)) throw new TypeError(`${what} must be ${expected}, not ${shown(value)}`);
}

export const FINITE: OptionRule = ['a finite number', Number.isFinite];
export const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];
export const NAME: OptionRule = ['a string that is not empty', (value) => typeof value === 'string' && value !== ''];
