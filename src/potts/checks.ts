import { shown } from '../model/words.js';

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
