import type { Findings } from '../model/findings.js';
import { unknownName } from '../model/names.js';
import { excerpt } from '../model/words.js';
import { parseDecimal } from './decimal.js';
import { Sourced, type Origin } from './sourced.js';

/** What numbers pasted from documents bring along: spaces that do not break or show, and a typographic minus. */
const TYPOGRAPHY = /[\u00A0\u2007\u2009\u200B\u202F\u2212]/;

/**
 * The text of an element or an attribute. Text that cannot be read is reported and gives a stand-in, so that reading
 * goes on and all of a model's errors come at once.
 */
export class Value {
  constructor(
    /** The name of the element or the attribute. */
    readonly key: string,
    private readonly raw: string,
    readonly origin: Required<Pick<Origin, 'place' | 'label'>>,
    private readonly findings: Findings,
  ) {}

  get text(): string {
    return this.raw.trim();
  }

  with<Part>(part: Part): Sourced<Part> {
    return new Sourced(part, this.origin);
  }

  number(): Sourced<number> {
    const plain = this.raw.replaceAll('\u200B', '').replaceAll('\u2212', '-').trim();
    const value = parseDecimal(plain);
    // A placeholder that is still here has been reported as a missing parameter.
    if (/\{\{[^{}]*\}\}/.test(plain)) return this.with(NaN);
    if (Number.isNaN(value)) this.error(numberFault(plain));
    else if (TYPOGRAPHY.test(this.raw)) {
      this.warn(
        `has a non-breaking space or a typographic minus, which CompuCell3D misreads; it is read as ${value}, so retype it`,
      );
    }
    return this.with(value);
  }

  /** The name of a type, a field or a file. */
  name(): Sourced<string> {
    if (this.text !== this.raw && this.text !== '') {
      this.warn(
        `has spaces or line breaks around "${excerpt(this.text)}", which CompuCell3D takes for part of the name; remove them`,
      );
    }
    return this.with(this.text);
  }

  /** Names with commas between them. */
  names(): Sourced<string>[] {
    return this.text.split(',').flatMap((name) => (name.trim() ? [this.with(name.trim())] : []));
  }

  /** Numbers with commas between them. */
  numbers(): Sourced<number>[] {
    return this.names().map(({ value }) => new Value(this.key, value, this.origin, this.findings).number());
  }

  /** A formula, or nothing if the text is blank. */
  formula(): Sourced<string> | undefined {
    return this.text ? this.with(this.text) : undefined;
  }

  /** What one of a few words stands for, in any letter case. */
  choice<const Meaning>(kind: string, meanings: Readonly<Record<string, Meaning>>): Sourced<Meaning> | undefined {
    const words = Object.keys(meanings);
    const word = words.find((word) => word.toLowerCase() === this.text.toLowerCase());
    if (word !== undefined) return this.with(meanings[word]);
    this.fail(unknownName(kind, this.text, words));
    return undefined;
  }

  /** Reports a fault in a whole sentence. */
  fail(message: string): void {
    this.findings.error(this.origin.place, message);
  }

  /** Reports a fault in words that follow the value's label. */
  error(predicate: string): void {
    this.fail(`${this.origin.label} ${predicate}`);
  }

  warn(predicate: string): void {
    this.findings.warn(this.origin.place, `${this.origin.label} ${predicate}`);
  }
}

function numberFault(text: string): string {
  if (text === '') return 'is empty; give a number';
  const fault = `is "${excerpt(text)}", which is not a number`;
  if (/^[+-]?[\d.]*,[\d,.eE+-]*$/.test(text)) return `${fault}; write decimals with a point, and no commas`;
  const unit = /^([\d.eE+-]+)\s*[\p{L}%/]/u.exec(text);
  if (unit && !Number.isNaN(parseDecimal(unit[1])))
    return `${fault}; leave out the unit, and give it in lattice sites and steps`;
  return `${fault}; write one such as 0.25 or 1e-3`;
}
