import type { MathJsInstance, Unit } from 'mathjs';
import { loadMathjs } from '../expression/mathjs.js';
import { check, NUMBER } from '../model/checks.js';
import { significant } from '../model/words.js';

/** What one site or one step stands for, such as 2 of `'µm'`. */
export interface Measure {
  /** How many of `unit`. */
  readonly size: number;
  /** The unit, as labels show it. */
  readonly unit: string;
}

export interface Scale {
  readonly length: Measure;
  readonly time: Measure;
  readonly concentration?: Measure;
}

/** The size of a site and the length of a step, as in `{ site: '2 um', step: '1 min' }`. */
export interface UnitsSpec {
  /** The side of a site, such as `'2 um'`. */
  site: string;
  /** The time that a step stands for, such as `'1 min'`. */
  step: string;
  /** What the value 1 of a field stands for, such as `'1 nM'` or `'10 ng/mL'`. */
  concentration?: string;
}

/** A kind of quantity, known by an example of it. */
interface Kind {
  readonly name: string;
  readonly example: string;
}

const LENGTH: Kind = { name: 'a length', example: '2 um' };
const TIME: Kind = { name: 'a time', example: '10 min' };
const DIFFUSIVITY: Kind = { name: 'a diffusion constant, an area per time', example: '2000 um^2/s' };
const RATE: Kind = { name: 'a rate, one per time', example: '0.1/s' };
const MOLAR = /(?<![\p{L}])([fpnuµμm]?)M(?!\p{L})/u;
const CONCENTRATIONS = ['1 mol/L', '1 g/L', '1 L^-1'];

let loaded: MathJsInstance;

/**
 * Turns physical quantities into the numbers that a model takes, in sites and steps.
 *
 * @example
 * ```ts
 * const units = await Units.create({ site: '2 um', step: '1 s' });
 * units.diffusion('10 um^2/s'); // 2.5
 * ```
 */
export class Units {
  /** The size of a site. */
  readonly site: Measure;
  /** The length of a step. */
  readonly step: Measure;
  /** What the value 1 of a field stands for, if that was given. */
  readonly level?: Measure;
  readonly #mathjs: MathJsInstance;
  readonly #metres: number;
  readonly #seconds: number;
  readonly #level?: Unit;

  /** Any unit of length and of time that mathjs knows will do. */
  static async create(spec: UnitsSpec): Promise<Units> {
    return new Units((loaded = await loadMathjs()), spec);
  }

  /**
   * Those of a simulation, whose set-up has awaited {@link scaleOf} or {@link prepareUnits}.
   * @internal
   */
  static of({ length, time, concentration }: Scale): Units {
    const spec = { site: spelt(length), step: spelt(time), concentration: concentration && spelt(concentration) };
    return new Units(loaded, spec);
  }

  private constructor(mathjs: MathJsInstance, { site, step, concentration }: UnitsSpec) {
    this.#mathjs = mathjs;
    this.#metres = this.#positive(site, LENGTH);
    this.#seconds = this.#positive(step, TIME);
    this.site = measureOf(this.#read(site, LENGTH));
    this.step = measureOf(this.#read(step, TIME));
    if (concentration === undefined) return;
    const kind = { name: 'a concentration', example: '1 nM' };
    const given = this.#parse(concentration, kind);
    const example = CONCENTRATIONS.find((each) => given.equalBase(mathjs.unit(each))) ?? kind.example;
    this.#positive(concentration, { ...kind, example });
    this.#level = given;
    const molar = MOLAR.exec(concentration);
    const { size, unit } = measureOf(given);
    this.level = Object.freeze({ size, unit: molar?.[0].replace(/^[uμ]/, 'µ') ?? unit.replaceAll(' ', '') });
  }

  /** A diffusion constant, such as `'2000 um^2/s'`, in sites² a step. */
  diffusion(quantity: string): number {
    return tidy((this.#read(quantity, DIFFUSIVITY).value * this.#seconds) / this.#metres ** 2);
  }

  /** The decay constant, for each step, of a chemical with a half-life such as `'10 min'`. */
  halfLife(quantity: string): number {
    return (Math.LN2 * this.#seconds) / this.#positive(quantity, TIME);
  }

  /** A rate of decay, secretion or reaction, such as `'0.1/s'`, for each step. */
  rate(quantity: string): number {
    return tidy(this.#read(quantity, RATE).value * this.#seconds);
  }

  /** A concentration, such as `'50 nM'`, as the value of a field. */
  concentration(quantity: string): number {
    const { value } = this.#neededLevel();
    const example = spelt(this.level!);
    return tidy(this.#read(quantity, { name: `a concentration in the terms of '${example}'`, example }).value / value);
  }

  /** A rate of secretion or uptake, such as `'2 nM/min'`, as what a site gains in a step. */
  secretion(quantity: string): number {
    const { value } = this.#neededLevel();
    const kind = { name: 'a concentration per time', example: `${spelt(this.level!)}/s` };
    return tidy((this.#read(quantity, kind).value * this.#seconds) / value);
  }

  /** The way back: a number of the model in a unit that says what it is, as in `physical(0.2, 'um^2/s')`. */
  physical(value: number, unit: string): number {
    check('the number to convert', value, NUMBER);
    const one = this.#parse(`1 ${String(unit).replace(/^1\//, '/')}`, DIFFUSIVITY);
    const [metres, seconds] = [this.#metres, this.#seconds];
    const sizes: [string, number][] = [
      ['m', metres],
      ['m^2', metres ** 2],
      ['m^3', metres ** 3],
      ['s', seconds],
      ['s^-1', 1 / seconds],
      ['m/s', metres / seconds],
      ['m^2/s', metres ** 2 / seconds],
    ];
    if (this.#level) {
      const level = this.#level.formatUnits();
      sizes.push([level, this.#level.value], [`${level}/s`, this.#level.value / seconds]);
    }
    const size = sizes.find(([base]) => one.equalBase(this.#mathjs.unit(base)))?.[1];
    if (size !== undefined) return tidy((value * size) / one.value);
    throw new TypeError(
      `'${unit}' is no unit of a length, area, volume, time, rate, speed or diffusion constant, nor of a concentration like the one given to Units.create`,
    );
  }

  /** A length, such as `'0.1 mm'`, in sites. It is not rounded. */
  sites(quantity: string): number {
    return tidy(this.#read(quantity, LENGTH).value / this.#metres);
  }

  /** A time, such as `'2 h'`, in steps. It is not rounded. */
  steps(quantity: string): number {
    return tidy(this.#read(quantity, TIME).value / this.#seconds);
  }

  #neededLevel(): Unit {
    if (this.#level) return this.#level;
    throw new TypeError(
      "these units have no concentration; say what a field's 1 stands for, as in concentration: '1 nM'",
    );
  }

  #positive(text: string, kind: Kind): number {
    const { value } = this.#read(text, kind);
    if (value > 0) return value;
    throw new RangeError(`'${text}' must be above zero`);
  }

  #read(text: string, kind: Kind): Unit {
    const quantity = this.#parse(text, kind);
    if (!quantity.equalBase(this.#parse(kind.example, kind)))
      throw new TypeError(`'${text}' is not ${kind.name}; ${fixFor(kind)}`);
    if (!Number.isFinite(quantity.value)) throw new RangeError(`'${text}' has no finite number; ${fixFor(kind)}`);
    return quantity;
  }

  #parse(text: string, kind: Kind): Unit {
    try {
      return this.#mathjs.unit(plainSpelling(String(text)));
    } catch (error) {
      throw new SyntaxError(`cannot read '${text}' (${(error as Error).message}); ${fixFor(kind)}`, { cause: error });
    }
  }
}

function fixFor({ example }: Kind): string {
  return `give a number and its unit, as in '${example}'`;
}

function spelt({ size, unit }: Measure): string {
  return `${size} ${unit}`;
}

/** mathjs reads neither the signs that papers use, nor `nM`, nor `1/s`. */
function plainSpelling(text: string): string {
  return text
    .replace(MOLAR, '$1mol/L')
    .replace(/[µμ]/g, 'u')
    .replaceAll('³', '^3')
    .replaceAll('²', '^2')
    .replaceAll('⁻¹', '^-1')
    .replace(/(?<=\d) +1\//, '/');
}

function measureOf(quantity: Unit): Measure {
  const unit = quantity.formatUnits();
  return Object.freeze({ size: tidy(quantity.toNumber(unit)), unit: unit.replace(/^u(?=[ms]$)/, 'µ') });
}

/** Removes the rounding of a change of units, so that an hour is 60 steps of a minute and not 59.99999999999999. */
function tidy(value: number): number {
  return significant(value, 14);
}

export async function scaleOf(units: Units | UnitsSpec): Promise<Scale> {
  const { site, step, level } = units instanceof Units ? units : await Units.create(units);
  return { length: site, time: step, ...(level && { concentration: level }) };
}

/** For a scale that comes from a snapshot. */
export async function prepareUnits(): Promise<void> {
  loaded = await loadMathjs();
}
