import type { ControlSpec, ControlValue } from '../../scripting/front-end.js';

export interface Slider {
  /** The value at its left end. */
  readonly min: number;
  /** The value at its right end. */
  readonly max: number;
  /** About a hundredth of the range unless given. */
  readonly step?: number;
  /** Equal distances are equal ratios. `min` must be above 0, and `step` is in powers of ten. */
  readonly log?: boolean;
  /** Where the slider starts: at `min` unless given. */
  readonly value?: number;
  /** The parameter's name unless given. */
  readonly label?: string;
}

/** A slider; a list, for a menu; a boolean, for a checkbox; or a number or string, for a box to type in. */
export type Parameter = Slider | readonly ControlValue[] | ControlValue;

/** The present value of each control, by its name. */
export type ValuesOf<Given> = { [Name in keyof Given]: ValueOf<Given[Name]> };

/** What a control gives: a menu one of its entries, a checkbox a boolean, and a slider a number. */
type ValueOf<P> = P extends readonly (infer Option)[]
  ? Option
  : P extends boolean
    ? boolean
    : P extends string
      ? string
      : number;

const SLIDER_KEYS = ['min', 'max', 'step', 'log', 'value', 'label'];

export function controlFor(name: string, parameter: Parameter): ControlSpec {
  const refuse = (fix: string): never => {
    throw new RangeError(`interact: ${name} ${fix}`);
  };
  if (typeof parameter !== 'object') return { label: name, value: parameter };
  if ('length' in parameter) {
    return { label: name, options: parameter, value: parameter[0] ?? refuse('needs at least one option') };
  }
  const unknown = Object.keys(parameter).find((key) => !SLIDER_KEYS.includes(key));
  if (unknown !== undefined) refuse(`has no setting "${unknown}"; a slider takes ${SLIDER_KEYS.join(', ')}`);
  const { min, max, step, log = false, value = min, label = name } = parameter;
  if (!(Number.isFinite(max - min) && min < max)) refuse('needs a finite min and max, with min below max');
  if (!(value >= min && value <= max)) refuse(`starts at ${value}; give a value from ${min} to ${max}`);
  if (step !== undefined && !(step > 0)) refuse('needs a step above 0');
  if (typeof log !== 'boolean') refuse('takes true or false for log');
  if (log && !(min > 0)) refuse('is logarithmic, so it needs a min above 0');
  return { label, min, max, step, log, value };
}
