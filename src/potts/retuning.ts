import type { Energy } from './energies/energy.js';
import type { EnergySpec } from './energies/list.js';

/** Data as text, in which no two numbers look alike. */
export function keyOf(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => (typeof value === 'number' ? String(value) : value));
}

/** Gives energies their new numbers, if those are all that has changed and all lie in tables. Says whether it has. */
export function retune(
  energies: readonly Energy[],
  before: readonly EnergySpec[],
  now: readonly EnergySpec[],
): boolean {
  if (now.length !== before.length) return false;
  const changed = [...now.keys()].filter((i) => keyOf(now[i]) !== keyOf(before[i]));
  const canTake = (i: number): boolean => {
    const settings = energies.at(i)?.tuning?.settings ?? [];
    return keyOf(withoutNumbers(now[i], settings)) === keyOf(withoutNumbers(before[i], settings));
  };
  if (!changed.every(canTake)) return false;
  for (const i of changed) energies[i].tuning!.take(now[i] as never);
  return true;
}

function withoutNumbers(spec: EnergySpec, settings: readonly string[]): unknown[] {
  const blank = (_: string, value: unknown): unknown => (typeof value === 'number' ? 0 : value);
  return Object.entries(spec).map(([name, value]: [string, unknown]) => [
    name,
    settings.includes(name) ? JSON.stringify(value, blank) : value,
  ]);
}
