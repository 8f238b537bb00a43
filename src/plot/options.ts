import { unknownName } from '../model/diagnostics.js';

/** Refuses an option that would otherwise have no effect. */
export function checkOptions<Options extends object>(options: Options, known: readonly (keyof Options)[]): void {
  for (const name of Object.keys(options)) checkChoice('option', name, known.map(String));
}

export function checkChoice(kind: string, choice: string, known: readonly string[]): void {
  if (!known.includes(choice)) throw new RangeError(unknownName(kind, String(choice), known));
}

export function checkCount(name: string, count: number, least = 1): number {
  if (Number.isInteger(count) && count >= least) return count;
  throw new RangeError(`${name} is ${count}; give a whole number, ${least} or more`);
}

/** One thing or several, as a list. */
export function listOf<Item>(items: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(items) ? (items as Item[]) : [items as Item];
}
