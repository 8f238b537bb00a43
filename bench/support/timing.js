import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MODELS = fileURLToPath(new URL('../models/', import.meta.url));

export const MODEL_NAMES = readdirSync(MODELS).map((file) => basename(file, '.xml'));

export function modelPath(name) {
  return join(MODELS, `${name}.xml`);
}

/** The seconds that an action takes, once. */
export async function secondsOf(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/**
 * The least seconds of each of several actions. They take turns, so a slow spell of the machine meets them all alike,
 * and their ratios hold.
 */
export async function fastest(actions, rounds = 5) {
  const least = actions.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, action] of actions.entries()) least[index] = Math.min(least[index], await secondsOf(action));
  }
  return least;
}
