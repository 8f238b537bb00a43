import { RefusedError } from '../runs/refused-error.js';

/** A sweep that is refused for what it was given. */
export function refusal(problem: string): RefusedError {
  return RefusedError.at('ficklab', problem);
}
