import type { Context } from '../scripting/context.js';
import { PythonGuest } from './guest.js';
import { whyNoPython } from './process/interpreter.js';

/** Runs a `%%python` cell in a simulation's Python, which is its project's if it has one. Gives a line on what it did. */
export async function runPythonCell(context: Context, source: string, label: string): Promise<string | undefined> {
  if (context.engine.activity !== 'idle') throw new Error('this simulation is running; await that run first');
  const obstacle = context.guest instanceof PythonGuest ? undefined : whyNoPython();
  if (obstacle) throw new Error(`%%python cannot be run: ${obstacle}`);
  const guest = context.guest instanceof PythonGuest ? context.guest : new PythonGuest(context, { cells: [] });
  const names = await guest.runCell(source, label);
  return names.length > 0 ? `Registered ${names.join(', ')}` : undefined;
}
