import type { MathJsInstance, Unit } from 'mathjs';
import { loadMathjs } from '../expression/mathjs.js';
import { significant } from '../model/words.js';

/** What one site or one step stands for, such as 2 of `'µm'`. */
export interface Measure {
  readonly size: number;
  readonly unit: string;
}

export interface Scale {
  readonly length: Measure;
  readonly time: Measure;
}

/** The size of a site and the length of a step, as in `{ site: '2 um', step: '1 min' }`. */
export interface UnitsSpec {
  site: string;
  step: string;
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

/** Turns physical quantities into the numbers that a model takes, in sites and steps. */
export class Units {
  /** The size of a site. */
  readonly site: Measure;
  /** The length of a step. */
  readonly step: Measure;
  readonly #mathjs: MathJsInstance;
  readonly #metres: number;
  readonly #seconds: number;

  /** Any unit of length and of time that mathjs knows will do. */
  static async create(spec: UnitsSpec): Promise<Units> {
    return new Units(await loadMathjs(), spec);
  }

  private constructor(mathjs: MathJsInstance, { site, step }: UnitsSpec) {
    this.#mathjs = mathjs;
    this.#metres = this.#positive(site, LENGTH);
    this.#seconds = this.#positive(step, TIME);
    this.site = measureOf(this.#read(site, LENGTH));
    this.step = measureOf(this.#read(step, TIME));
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

  /** A length, such as `'0.1 mm'`, in sites. It is not rounded. */
  sites(quantity: string): number {
    return tidy(this.#read(quantity, LENGTH).value / this.#metres);
  }

  /** A time, such as `'2 h'`, in steps. It is not rounded. */
  steps(quantity: string): number {
    return tidy(this.#read(quantity, TIME).value / this.#seconds);
  }

  #positive(text: string, kind: Kind): number {
    const { value } = this.#read(text, kind);
    if (value > 0) return value;
    throw new RangeError(`'${text}' must be above zero`);
  }

  #read(text: string, { name, example }: Kind): Unit {
    const fix = `give a number and its unit, as in '${example}'`;
    let quantity: Unit;
    try {
      quantity = this.#mathjs.unit(plainSpelling(String(text)));
    } catch (error) {
      throw new SyntaxError(`cannot read '${text}' (${(error as Error).message}); ${fix}`, { cause: error });
    }
    if (!quantity.equalBase(this.#mathjs.unit(example))) throw new TypeError(`'${text}' is not ${name}; ${fix}`);
    if (!Number.isFinite(quantity.value)) throw new RangeError(`'${text}' has no finite number; ${fix}`);
    return quantity;
  }
}

/** mathjs reads neither the signs that papers use nor `1/s`. */
function plainSpelling(text: string): string {
  return text
    .replace(/[µμ]/g, 'u')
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
  const { site, step } = units instanceof Units ? units : await Units.create(units);
  return { length: site, time: step };
}
