// Checks on the arguments and options that scripts give, so that a slip is never passed over.

import { unknownName } from './names.js';
import { shown } from './words.js';

/** What an option must be, in words, and the test for it. */
export type OptionRule = readonly [expected: string, holds: (value: unknown) => boolean];

export type OptionRules<Options> = Record<keyof Options, OptionRule>;

export const BOOLEAN: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const FINITE: OptionRule = ['a finite number', Number.isFinite];
export const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];
export const NAME: OptionRule = ['a string that is not empty', (value) => typeof value === 'string' && value !== ''];
export const PATH: OptionRule = ['a path', NAME[1]];
export const STRING: OptionRule = ['a string', isString];
export const NUMBER: OptionRule = ['a number', (value) => typeof value === 'number'];
export const SIGNAL: OptionRule = ['an AbortSignal', (value) => value instanceof AbortSignal];

export function oneOf(choices: readonly string[]): OptionRule {
  return [`one of ${choices.join(', ')}`, (value) => choices.includes(value as string)];
}

export function wholeNumber(least: number): OptionRule {
  return [`a whole number, ${least} or more`, (value) => Number.isSafeInteger(value) && (value as number) >= least];
}

export function check(what: string, value: unknown, [expected, holds]: OptionRule): void {
  if (!holds(value)) throw new TypeError(`${what} must be ${expected}, not ${shown(value)}`);
}

/** Throws for an unknown option and for a wrong value. */
export function checkOptions<Options>(options: Options, rules: OptionRules<Options>): void {
  checkOptionNames(options, Object.keys(rules) as (keyof Options)[]);
  for (const [name, value] of Object.entries(options as object)) {
    if (value !== undefined) check(`option ${name}`, value, rules[name as keyof Options]);
  }
}

/** Throws for an unknown option, where the values are checked as they are used. */
export function checkOptionNames<Options>(options: Options, known: readonly (keyof Options)[]): void {
  if (!isRecord(options)) throw new TypeError(`options must be an object, not ${shown(options)}`);
  const unknown = Object.keys(options).find((name) => !known.includes(name as keyof Options));
  if (unknown !== undefined) throw new TypeError(unknownName('option', unknown, known.map(String)));
}

export function checkedCount(what: string, count: number, least = 1): number {
  check(what, count, wholeNumber(least));
  return count;
}

export function checkChoice(kind: string, choice: string, known: readonly string[]): void {
  if (!known.includes(choice)) throw new RangeError(unknownName(kind, String(choice), known));
}

/** One thing or several, as a list. */
export function listOf<Item>(items: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(items) ? (items as Item[]) : [items as Item];
}

/** True for plain objects of any realm; false for arrays, maps, promises and the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

/** What a parameter or a control can hold. */
export function isPlainValue(value: unknown): value is number | string | boolean {
  return Number.isFinite(value) || typeof value === 'string' || typeof value === 'boolean';
}

// These three stand in the setters of cells, which scripts call in their inner loops, so they take no rule.

/** The value, if it is a finite number. `name` says what it was given as. */
export function finite(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new TypeError(`${name} cannot be ${shown(value)}; give a finite number`);
}

/** The value, if it is a whole number. */
export function whole(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isSafeInteger(value)) return value;
  throw new TypeError(`${name} cannot be ${shown(value)}; give a whole number`);
}

/** A switch, which scripts ported from Python may give as 0 or 1. */
export function flag(name: string, value: unknown): boolean {
  if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  throw new TypeError(`${name} cannot be ${shown(value)}; give true or false`);
}
