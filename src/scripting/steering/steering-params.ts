import {
  check,
  checkOptions,
  FINITE,
  isPlainValue,
  NAME,
  oneOf,
  wholeNumber,
  type OptionRule,
  type OptionRules,
} from '../../model/checks.js';
import { unknownName } from '../../model/names.js';
import { frontEnd, type ControlHandle, type ControlSpec, type ControlValue } from '../front-end.js';

/** A value that the user can change during a run: a menu with `enum`, a slider with both limits, else a box. */
export interface SteeringParam {
  /** The control's label, and its name in `getSteeringParam`. */
  name: string;
  /** Its first value. */
  val: ControlValue;
  /** The value at a slider's left end. */
  minVal?: number;
  /** The value at its right end. */
  maxVal?: number;
  /** The decimal places of a slider. Default 0 if the value and both limits are whole, else 3. */
  decimalPrecision?: number;
  /** The entries of a menu. */
  enum?: readonly ControlValue[];
  /** `'lineedit'` gives a box even where there are limits. */
  widgetName?: 'slider' | 'combobox' | 'lineedit';
}

const RULES: OptionRules<SteeringParam> = {
  name: NAME,
  val: ['a number, a string or a boolean', isPlainValue],
  minVal: FINITE,
  maxVal: FINITE,
  decimalPrecision: wholeNumber(0),
  enum: ['a list of numbers or strings', (value) => Array.isArray(value) && value.every(isPlainValue)],
  widgetName: oneOf(['slider', 'combobox', 'lineedit']),
};

/** The controls of one simulation. */
export class SteeringParams {
  readonly params = new Map<string, SteeringParam>();
  /** The names of those that were changed since the steppables were last told. */
  readonly changed = new Set<string>();
  private readonly controls = new Map<string, ControlHandle | undefined>();

  /** Declaring a name again replaces it, since notebook cells are run again. */
  add(declared: SteeringParam): void {
    checkOptions(declared, RULES);
    check('the name of a steering parameter', declared.name, NAME);
    check(`steering parameter ${declared.name}`, declared.val, ruleFor(declared));
    this.params.set(declared.name, { ...declared });
    this.show(declared.name);
  }

  get(name: string): SteeringParam {
    const param = this.params.get(name);
    if (!param) throw new RangeError(unknownName('steering parameter', name, [...this.params.keys()]));
    return param;
  }

  set(name: string, value: ControlValue): void {
    this.accept(name, value);
    this.controls.get(name)?.update(value);
  }

  /** Shows the controls that came from a snapshot. */
  showRestored(): void {
    for (const name of this.params.keys()) if (!this.controls.has(name)) this.show(name);
  }

  private show(name: string): void {
    // A front end keeps its controls for as long as it lives, and must not keep a dropped simulation with them.
    const params = new WeakRef(this);
    const control = frontEnd().control?.(controlFor(this.get(name)), (value) => params.deref()?.accept(name, value));
    this.controls.set(name, control);
  }

  private accept(name: string, value: ControlValue): void {
    const param = this.get(name);
    check(`steering parameter ${name}`, value, ruleFor(param));
    if (value !== param.val) this.changed.add(name);
    param.val = value;
  }
}

function ruleFor({ val, minVal = -Infinity, maxVal = Infinity, enum: options }: SteeringParam): OptionRule {
  if (options) return [`one of ${options.join(', ')}`, (value) => options.includes(value as ControlValue)];
  if (!isPlainValue(val)) return RULES.val;
  if (typeof val !== 'number') return [`a ${typeof val}`, (value) => typeof value === typeof val];
  return [
    `a number from ${minVal} to ${maxVal}`,
    (value) => typeof value === 'number' && value >= minVal && value <= maxVal,
  ];
}

function controlFor(param: SteeringParam): ControlSpec {
  const { name: label, val: value, minVal: min, maxVal: max, enum: options } = param;
  if (options) return { label, value, options };
  if (min === undefined || max === undefined || param.widgetName === 'lineedit') return { label, value };
  const places = param.decimalPrecision ?? ([value, min, max].every(Number.isInteger) && max - min > 1 ? 0 : 3);
  return { label, value, min, max, step: Number(`1e-${places}`) };
}
