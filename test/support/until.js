import { setTimeout } from 'node:timers/promises';

/** Waits for something to hold, for two minutes at most. */
export async function until(holds) {
  const deadline = Date.now() + 120_000;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`this never came to hold: ${holds}`);
    await setTimeout(50);
  }
}
